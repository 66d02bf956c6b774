using System.Globalization;
using Joinery.Generator.Importing;
using Joinery.Generator.Slicing;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Joinery.Analyzer.Translation;

/// <summary>Says why code of another project cannot be read, and what to do.</summary>
internal static class Unexported
{
    public const string Unfaithful = "The library was not built with this code as it reads here; build it again with the versions of its references that this project has";

    private static readonly string[] Platform = ["System", "Microsoft", "mscorlib", "netstandard"];

    public static string Incomplete(Diagnostic error) =>
        $"The library's code needs a reference that this project lacks, or code that another generator wrote ({error.GetMessage(CultureInfo.InvariantCulture).TrimEnd('.')})";

    /// <summary>Null unless the operation uses something that its library could export.</summary>
    public static string? Advice(IOperation operation, Compilation compilation)
    {
        // A record can be exported only with its state, and a member of another class by itself.
        var members = Operations.Members(operation).Select(member => member.ContainingType is { } type && IsValue(type) && !compilation.HasSourceOf(type) ? type : member);
        var values = operation.ChildOperations.Select(operand => operand.Type).Append(operation.Type).Select(type => type?.WithoutNullable()).OfType<INamedTypeSymbol>().Where(IsValue);
        if (members.Concat(values).FirstOrDefault(symbol => IsExportable(symbol) && !compilation.HasSourceOf(symbol)) is not { } missing)
        {
            return null;
        }

        var (library, name) = (missing.ContainingAssembly, missing is ITypeSymbol ? $"'{missing.Name}'" : missing.Quoted());
        return Libraries.Of(compilation).ProblemWith(library) is { } problem
            ? $"{name} cannot be read, because '{library.Name}' {problem}"
            : $"'{library.Name}' does not export {name} (mark it [Exported] in that project)";
    }

    /// <summary>Words that find a place in a library, whose files the user's project does not have. Empty for any other place.</summary>
    public static string Whereabouts(Location location)
    {
        if (Library.Holding(location.SourceTree) is not { } library)
        {
            return string.Empty;
        }

        var declaration = location.SourceTree!.GetRoot().FindNode(location.SourceSpan).AncestorsAndSelf()
            .FirstOrDefault(node => node is MemberDeclarationSyntax or VariableDeclaratorSyntax { Parent.Parent: MemberDeclarationSyntax });
        var member = declaration is null ? null : library.Compilation.GetSemanticModel(location.SourceTree).GetDeclaredSymbol(declaration);
        return member is null ? $" (in '{library.Assembly.Name}')" : $" (in {member.Quoted()} of '{library.Assembly.Name}')";
    }

    // A record struct is known as a record only in source, and an editor must say what a build says.
    private static bool IsValue(INamedTypeSymbol type) => type.IsRecord || type.TypeKind == TypeKind.Struct;

    private static bool IsExportable(ISymbol symbol) => symbol.ContainingType is not { TypeKind: TypeKind.Enum or TypeKind.Delegate }
        && symbol.ContainingAssembly?.Name is { } name && name != "Joinery" && !Platform.Contains(name.Split('.')[0]);
}
