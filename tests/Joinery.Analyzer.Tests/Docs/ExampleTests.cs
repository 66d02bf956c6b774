using System.Text.RegularExpressions;
using Joinery.Analyzer.Tests.Harness;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Joinery.Analyzer.Tests.Docs;

/// <summary>Builds the C# in the manual with the generator and the prover.</summary>
public class ExampleTests
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "Manual");

    private static readonly IEnumerable<MetadataReference> ServerAssemblies =
        UserProject.Assemblies(name => Regex.IsMatch(name, @"^(Microsoft\.(AspNetCore|Extensions)|Joinery\.(AspNetCore|Http|Nats)|NATS)\."));

    public static TheoryData<string> PagesWithExamples => [.. Pages.Where(page => Blocks(page).Any(block => ErrorOf(block) is null))];

    public static TheoryData<string, int, string> Mistakes
    {
        get
        {
            var mistakes = new TheoryData<string, int, string>();
            foreach (var page in Pages)
            {
                Blocks(page).Index().Where(block => ErrorOf(block.Item) is not null).ToList().ForEach(block => mistakes.Add(page, block.Index, ErrorOf(block.Item)));
            }

            return mistakes;
        }
    }

    private static IEnumerable<string> Pages => Directory.GetFiles(Folder, "*.md").Select(Path.GetFileName).Order();

    [Theory]
    [MemberData(nameof(PagesWithExamples))]
    public void A_pages_examples_build_together(string page)
    {
        var errors = Build(Blocks(page).Where(block => ErrorOf(block) is null)).Where(found => found.Severity == DiagnosticSeverity.Error).ToList();

        Assert.True(errors.Count == 0, string.Join('\n', errors));
    }

    [Theory]
    [MemberData(nameof(Mistakes))]
    public void An_example_of_a_mistake_gives_its_diagnostic(string page, int block, string id) =>
        Assert.Contains(id, Build([Blocks(page)[block]]).Select(found => found.Id));

    private static List<string> Blocks(string page) =>
        [.. Regex.Matches(File.ReadAllText(Path.Combine(Folder, page)), @"^ *```csharp\s*\n(.*?)^ *```", RegexOptions.Multiline | RegexOptions.Singleline).Select(block => block.Groups[1].Value)];

    private static string ErrorOf(string block) => Regex.Match(block, @"\A\s*// error (JOIN\d+)") is { Success: true } match ? match.Groups[1].Value : null;

    // C# wants one file's usings first, then its statements, then its types. A page has them in any order.
    private static List<Diagnostic> Build(IEnumerable<string> blocks)
    {
        var units = blocks.Select(block => SyntaxFactory.ParseCompilationUnit(block)).ToList();
        var members = units.SelectMany(unit => unit.Members).OrderBy(member => member is not GlobalStatementSyntax).ToList();
        var source = string.Join('\n', [
            "using Joinery; using System.Collections.Immutable; using System.IO; using System.Net.Http;",
            .. units.SelectMany(unit => unit.Usings).Select(directive => directive.ToString()),
            .. members.Select(member => member is FileScopedNamespaceDeclarationSyntax scope ? $"namespace {scope.Name} {{ {scope.Usings} {scope.Members} }}" : member.ToFullString())]);
        var project = UserProject.OfFile(source, allowErrors: true, source.Contains("using Joinery.AspNetCore;", StringComparison.Ordinal) ? ServerAssemblies : null);
        var kind = members.Any(member => member is GlobalStatementSyntax) ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary;

        // Text that belongs to no member is lost above, so each block also answers for its own syntax.
        var misspelt = units.SelectMany(unit => unit.GetDiagnostics()).Where(found => found.Id != "CS8803");
        return [.. misspelt, .. project.Mistakes, .. project.Compilation.WithOptions(project.Compilation.Options.WithOutputKind(kind)).GetDiagnostics(), .. project.Prove()];
    }
}
