using Joinery.Analyzer.Tests.Harness;
using Joinery.Analyzer.Translation;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Joinery.Analyzer.Tests.Translation;

public class CompilerErrorsTests
{
    private const int Files = CompilerErrors.MostFilesAskedAlone + 2;

    [Fact]
    public void The_first_error_of_a_member_is_the_compilers_however_many_files_were_asked_about()
    {
        var project = new LiveProject();
        for (var file = 0; file < Files; file++)
        {
            project[$"File{file}.cs"] = $$"""
                class File{{file}}
                {
                    int Sound() { int unused; return 1; }
                    int InSyntax() => 1 +;
                    int InSignature(Missing value) => 1;
                    const int InConstant = 1 / 0;
                    int InBody() => missing;
                }
                """;
        }

        var compilation = project.Compile().Compilation;
        var found = compilation.SyntaxTrees.SelectMany(tree => tree.GetRoot().DescendantNodes().OfType<ClassDeclarationSyntax>()).Select(type =>
            string.Join(' ', type.Members.Select(member => CompilerErrors.FirstIn(member, compilation.GetSemanticModel(type.SyntaxTree), CancellationToken.None)?.Id ?? "none")));

        Assert.Equal(Enumerable.Repeat("none CS1525 CS0246 CS0020 CS0103", Files), found);
    }
}
