using System.Collections.Immutable;
using Joinery.Generator.Reading;
using Joinery.Generator.Rules;
using Joinery.Generator.Slicing;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Joinery.Generator.Exporting;

/// <summary>
/// An export is written before other generators' code exists. Exported code that calls theirs does not compile for its
/// user, who is told so. This finds the code that does compile, but means something else without theirs.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class ExportAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => [Mistakes.UnfaithfulExport];

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.RegisterCompilationAction(Analyze);
    }

    private static void Analyze(CompilationAnalysisContext context)
    {
        var (compilation, token) = (context.Compilation, context.CancellationToken);
        if (ExportFormat.Find(compilation.Assembly)?.ApplicationSyntaxReference?.SyntaxTree is not { } export
            || GeneratedFiles.OfOthers(export, compilation) is not { IsEmpty: false } others)
        {
            return;
        }

        var real = compilation.RemoveSyntaxTrees(GeneratedFiles.Beside(export, compilation).Except(others));
        var (exported, compiled) = (SliceOf(real.RemoveSyntaxTrees(others), token), SliceOf(real, token));
        var changed = Rebound(exported, compiled, token).Concat(Extended(exported, compiled, others));
        foreach (var symbol in changed.GroupBy(static symbol => symbol.Place()).Select(static same => same.First()))
        {
            context.ReportDiagnostic(Diagnostic.Create(Mistakes.UnfaithfulExport, symbol.Place(), symbol.Name));
        }
    }

    private static Slice SliceOf(Compilation compilation, CancellationToken token)
    {
        var marked = compilation.GetSymbolsWithName(static _ => true, SymbolFilter.TypeAndMember, token)
            .SelectMany(static symbol => symbol is INamedTypeSymbol type ? type.GetTypeMembers().Where(static block => block.IsExtension).SelectMany(static block => block.GetMembers()).Concat(type.GetMembers()).Prepend(type) : [])
            .Where(static symbol => symbol.GetAttributes().Any(static attribute => Exporter.Markers.Contains(attribute.Name())));
        return new ExportScope(compilation, marked, token).Slice;
    }

    private static IEnumerable<ISymbol> Rebound(Slice exported, Slice compiled, CancellationToken token)
    {
        var speller = new FactSpeller(isExact: false);
        HashSet<string> signatures = [.. compiled.Symbols.Select(speller.Text)];
        return from symbol in exported.Symbols
               let parts = symbol.Syntax<SyntaxNode>().Select(exported.PartAt).OfType<Part>().ToList()
               where !symbol.IsImplicitlyDeclared
               where parts.Exists(part => Binding.HashOf(exported.OperationsOf(part)) != Binding.HashOf(compiled.OperationsOf(part)) && Compiles(part))
                   || (parts.Exists(part => compiled.PartAt(part.Syntax) is not null) && !signatures.Contains(speller.Text(symbol))
                       && symbol.SignatureTypes().All(static type => type.UnresolvedPart() is null))
               select symbol;

        bool Compiles(Part part) => !part.Code.SelectMany(code => exported.Model(code.SyntaxTree).GetDiagnostics(code.Span, token))
            .Any(static diagnostic => diagnostic.DefaultSeverity == DiagnosticSeverity.Error);
    }

    // State, start-up code, equality and base types count without being called.
    private static IEnumerable<ISymbol> Extended(Slice exported, Slice compiled, ImmutableHashSet<SyntaxTree> others) =>
        from type in compiled.Symbols.OfType<INamedTypeSymbol>()
        let declarations = type.Syntax<TypeDeclarationSyntax>().ToList()
        where declarations.Exists(declaration => exported.PartAt(declaration) is not null)
        let unnamed = type.GetMembers().Where(static member => (member.ShapesItsType() && member.Name is not (nameof(ToString) or "PrintMembers")) || member.RunsUnseen() || member.IsProofEntry())
            .Concat(type.Implementations().Select(static pair => pair.Member))
            .Concat(type.Storage(isStatic: false)).Concat(type.Storage(isStatic: true)).Concat(type.StaticConstructors)
        where unnamed.SelectMany(static member => member.Syntax<SyntaxNode>()).Any(syntax => others.Contains(syntax.SyntaxTree) && syntax is not TypeDeclarationSyntax && compiled.PartAt(syntax) is not null)
            || declarations.Exists(declaration => others.Contains(declaration.SyntaxTree) && (declaration.BaseList ?? (SyntaxNode?)declaration.ParameterList) is not null && !type.IsStatic)
        select type;
}
