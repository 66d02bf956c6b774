using Joinery.Analyzer.Translation;
using Joinery.Prover.Model;
using Joinery.Prover.Tables;
using Joinery.Prover.Values;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Models;

/// <summary>Turns one type, its generated code and all that it holds into the prover's model.</summary>
internal sealed class ModelReader
{
    private const string GeneratedState = "ReplicaMembers";

    private readonly Dictionary<ISymbol, LatticeModel> lattices = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, RowModel> rows = new(SymbolEqualityComparer.Default);
    private readonly RuleReader rules;

    public ModelReader(Compilation compilation, CancellationToken cancellation)
    {
        Shapes = new(compilation, StateShape);
        Translator = new(compilation, Shapes, new RuntimeLibrary(this), cancellation);
        rules = new(Shapes, Translator);
    }

    public ShapeReader Shapes { get; }

    public Translator Translator { get; }

    public RecordModel Record(INamedTypeSymbol type)
    {
        Translator.HasOffsetsInLattices |= Holds(type, part => part.HasAttribute("Joinery.LatticeAttribute")
            && Holds(part, held => held is INamedTypeSymbol named && ScalarShapes.Of(named) == ScalarShapes.Instant));
        return Record(type, (RecordShape)Shapes.OfPresent(type));
    }

    public RowModel Row(INamedTypeSymbol type, TableShape table) =>
        rows.TryGetValue(type = Translator.Source.Import(type), out var known) ? known : rows[type] = new(Record(type, table.Row), table.Key);

    public LatticeModel Lattice(INamedTypeSymbol type) => lattices.TryGetValue(type = Translator.Source.Import(type), out var known) ? known : lattices[type] = new(
        type.Name,
        Shapes.OfPresent(type),
        Translator.Function(WithOther(type, "Merge") ?? throw new InvalidOperationException($"{type.Name} has no Merge.")),
        WithOther(type, "IsAtMost") is { } isAtMost ? Translator.Function(isAtMost) : null,
        [.. rules.Invariants(type)],
        [.. rules.Compatibility(type)]);

    public INamedTypeSymbol TypeOf(LatticeModel lattice) => (INamedTypeSymbol)lattices.First(pair => ReferenceEquals(pair.Value, lattice)).Key;

    public FunctionValue Generated(ITypeSymbol type, string method) =>
        Translator.Function(Translator.Source.Import(type).GetMembers(method).OfType<IMethodSymbol>().Single(candidate => candidate.IsStatic));

    private static IMethodSymbol? WithOther(INamedTypeSymbol type, string name) => type.GetMembers(name).OfType<IMethodSymbol>()
        .FirstOrDefault(method => method is { IsStatic: false, Arity: 0, Parameters: [{ RefKind: RefKind.None } other] } && other.Type.Is(type));

    // A library's type shows its members only in the export.
    private bool Holds(ITypeSymbol type, Func<ITypeSymbol, bool> test) =>
        type.Reaches(part => test(part) || (Translator.Source.Import(part) is var exported && !exported.Is(part) && Holds(exported, test)));

    private RecordModel Record(INamedTypeSymbol type, RecordShape shape)
    {
        var state = type.GetTypeMembers(GeneratedState).SingleOrDefault()
            ?? throw new InvalidOperationException($"No code was generated for {type.Name}. Joinery's generator must run in the same project.");
        return new(
            type.Name,
            shape,
            new(Generated(state, "Start"), Generated(state, "Write"), Generated(state, "Merge"), Generated(state, "IsAtMost"), Generated(state, "Read"), Generated(state, "Check")),
            [.. rules.Invariants(type)])
        {
            Operations = [.. new OperationReader(Shapes, Translator).Operations(type)],
        };
    }

    private Shape? StateShape(INamedTypeSymbol type) => type switch
    {
        _ when type.IsInRuntime() => RuntimeShape.Instance,
        { Name: GeneratedState, ContainingType: { } owner } when owner.IsModel() =>
            new RecordShape(GeneratedState, [.. type.StoredMembers().Select(field => new Field(field.Name, Shapes.OfPresent(field.ValueType())))]),
        _ => null,
    };

    /// <summary>Values of the runtime's types come only from <see cref="RuntimeLibrary"/>, so their shape says nothing.</summary>
    private sealed record RuntimeShape : Shape
    {
        public static RuntimeShape Instance { get; } = new();
    }
}
