using System.Collections.Concurrent;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Translation;

/// <summary>Runs C# on symbolic values.</summary>
internal sealed class Translator(Compilation compilation, ShapeReader shapes, ILibrary library, CancellationToken cancellation)
{
    private int choices;

    internal Compilation Compilation => compilation;

    internal ShapeReader Shapes => shapes;

    internal ILibrary Library => library;

    internal SourceCode Source { get; } = new(compilation, cancellation);

    /// <summary>Each record as it is before its constructor runs.</summary>
    internal ConcurrentDictionary<ITypeSymbol, RecordValue> Blanks { get; } = new(SymbolEqualityComparer.IncludeNullability);

    /// <summary>Whether the record holds a lattice with a DateTimeOffset. Its merge may then leave any writer's offset.</summary>
    internal bool HasOffsetsInLattices { get; set; }

    internal Budget Budget { get; } = new(cancellation);

    /// <summary>
    /// A method, constructor or property as a function that takes the receiver first. Code is read as it runs, so
    /// <see cref="UnsupportedCodeException"/> comes from invoking the function, or from looking into a collection that it returns.
    /// </summary>
    public FunctionValue Function(ISymbol methodOrProperty) => new(arguments => Frame.Enter(this, methodOrProperty, arguments));

    /// <summary>Something that the order of an enumeration decides. Each enumeration may go another way.</summary>
    internal Term DependsOnOrder(Sort sort, params Term[] concerned) => Term.Apply(
        new(FormattableString.Invariant($"#order{Interlocked.Increment(ref choices)}"), sort, IsUnspecified: true),
        concerned.SelectMany(term => term.FreeVariables).Distinct());
}
