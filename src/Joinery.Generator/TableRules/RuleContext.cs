using System.Runtime.CompilerServices;
using Joinery.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Joinery.Generator.TableRules;

/// <summary>Ends the rewriting of code whose copy might not mean the same. That code then runs as it is.</summary>
internal sealed class NotRewritableException : Exception;

/// <summary>What the rewriting of one record's rules shares.</summary>
/// <param name="models">The semantic models so far, which all records share.</param>
internal sealed class RuleContext(INamedTypeSymbol owner, Compilation compilation, Dictionary<SyntaxTree, SemanticModel> models, CancellationToken token)
{
    private const int MaxSteps = 200_000;

    private int _names;
    private int _steps;

    public INamedTypeSymbol Owner => owner;

    public Compilation Compilation => compilation;

    /// <summary>Whether to look into helpers that do not read the record. Their code may use what the record cannot.</summary>
    public bool OpensEveryHelper { get; private set; }

    public static void Require(bool condition)
    {
        if (!condition)
        {
            throw new NotRewritableException();
        }
    }

    public void StartRule(bool opensEveryHelper) => (OpensEveryHelper, _names, _steps) = (opensEveryHelper, 0, 0);

    /// <summary>Counts work, as helpers that call each other twice make a copy grow exponentially.</summary>
    public void Step()
    {
        token.ThrowIfCancellationRequested();
        RuntimeHelpers.EnsureSufficientExecutionStack();
        Require(++_steps < MaxSteps);
    }

    public SemanticModel ModelOf(SyntaxTree tree) => models.TryGetValue(tree, out var model) ? model : models[tree] = Compilation.GetSemanticModel(tree);

    public string NewName(string hint) => FormattableString.Invariant($"{hint}_{++_names}");

    public bool AreSame(ITypeSymbol? a, ITypeSymbol? b) => a is not null && b is not null && Compilation.ClassifyConversion(a, b).IsIdentity;

    public void RequireInReach(ISymbol symbol) =>
        Require(Compilation.IsSymbolAccessibleWithin(symbol, owner) && (symbol is ITypeSymbol type ? CanBeNamed(type) : symbol.ContainingType is not { IsExtension: true }));

    /// <summary>The type as the rewritten rule names it.</summary>
    public string Name(ITypeSymbol? type)
    {
        RequireInReach(type ?? throw new NotRewritableException());
        return type.WithNullableAnnotation(NullableAnnotation.None).Code();
    }

    private static bool CanBeNamed(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => CanBeNamed(array.ElementType),
        INamedTypeSymbol named => named.SelfAndContainers().All(static part => part is { IsFileLocal: false, IsAnonymousType: false, TypeKind: not TypeKind.Error } && part.TypeArguments.All(CanBeNamed)),
        _ => type is ITypeParameterSymbol,
    };
}
