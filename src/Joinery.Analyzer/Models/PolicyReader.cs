using System.Numerics;
using Joinery.Analyzer.Translation;
using Joinery.Prover.Policies;
using Joinery.Prover.Tables;
using Joinery.Prover.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Joinery.Analyzer.Models;

/// <summary>The meaning of each of the runtime's state types, from the call that starts one.</summary>
internal sealed class PolicyReader(ModelReader models)
{
    private readonly Dictionary<SyntaxNode, Policy?> known = [];

    public static string Text(Value constant) => Texts.Decode(((ScalarValue)constant).Term.Number) ?? string.Empty;

    public static (bool DeleteWins, bool IsCoordinated) Conflict(Value conflict) => Spelling(conflict) switch
    {
        "UpdateWins" => (false, false),
        "DeleteWins" => (true, false),
        "Coordinated" => (false, true),
        var other => throw new InvalidOperationException($"DeleteConflict.{other} has no meaning in the prover."),
    };

    public Policy? Read(LibraryCall call) => known.TryGetValue(call.Operation.Syntax, out var policy) ? policy
        : known[call.Operation.Syntax] = Meaning(call) is { } meaning ? meaning with { Member = Text(call.Arguments[2]) } : null;

    private static string Spelling(Value constant) =>
        constant is ScalarValue { Term.IsConstant: true } scalar ? scalar.Shape.Names!.First(name => name.Value == scalar.Term.Number).Name : "?";

    private static BigInteger? Bound(Value bound) => bound switch
    {
        NullValue or OptionalValue { HasValue.IsFalse: true } => null,
        OptionalValue { HasValue.IsTrue: true } given => Bound(given.Inner),
        ScalarValue { Term.IsConstant: true } given => given.Term.Number,
        _ => throw new InvalidOperationException("An escrow's bounds are constants."),
    };

    private static bool IsMarked(IOperation source, string attribute) => source switch
    {
        IConversionOperation conversion => IsMarked(conversion.Operand, attribute),
        IMemberReferenceOperation member => member.Member.JoineryAttributes().Any(data => data.AttributeClass!.Name == attribute),
        _ => false,
    };

    private Policy? Meaning(LibraryCall call)
    {
        var type = call.Member.ContainingType;
        var source = ((IInvocationOperation)call.Operation).Arguments.Single(argument => argument.Parameter?.Ordinal == 0).Value;
        var shape = ShapeOf(source);
        return (type.Name, (shape as OptionalShape)?.Inner ?? shape) switch
        {
            ("KeyState", var key) => new KeyPolicy(key),
            ("LwwState" or "ForeignKeyState", _) => new LwwPolicy(shape, RefusesNull(type.TypeArguments[1], shape))
            {
                IsCoordinated = IsMarked(source, "CoordinatedAttribute"),
                IsUnique = IsMarked(source, "UniqueAttribute"),
            },
            ("FwwState", _) => new FwwPolicy(shape),
            ("MultiValueState", SiblingsShape siblings) => new MultiValuePolicy(siblings.Element, RefusesNull(type.TypeArguments[1], siblings.Element)),
            ("EnableWinsState", _) => new FlagPolicy(Winner: true),
            ("DisableWinsState", _) => new FlagPolicy(Winner: false),
            ("AddWinsState", SetShape set) => new SetPolicy(set.Element, AddWins: true),
            ("RemoveWinsState", SetShape set) => new SetPolicy(set.Element, AddWins: false),
            ("GrowOnlyState", SetShape set) => new GrowOnlyPolicy(set.Element),
            ("CounterState" or "DecimalCounterState", ScalarShape number) => new CounterPolicy(number),
            ("EscrowState", ScalarShape number) => new CounterPolicy(number, new(Bound(call.Arguments[3]), Bound(call.Arguments[4]))),
            ("MaxWinsState", _) => new ExtremePolicy(shape, LargerWins: true),
            ("MinWinsState", _) => new ExtremePolicy(shape, LargerWins: false),
            ("WindowState", RecentShape recent) => new WindowPolicy(recent.Element, (int)((ScalarValue)call.Arguments[3]).Term.Number),
            ("LatticeState", _) => new LatticePolicy(
                models.Lattice((INamedTypeSymbol)type.TypeArguments[0]), models.Generated(type.TypeArguments[1], "Merge"), models.Generated(type.TypeArguments[1], "Check")),
            ("TableState", TableShape table) when Conflict(call.Arguments[3]) is var (deleteWins, isCoordinated) =>
                new TablePolicy(table, models.Row((INamedTypeSymbol)type.TypeArguments[1], table), !deleteWins) { IsCoordinated = isCoordinated },
            _ => null,
        };
    }

    // The runtime's own rules let any string be null. Generated ones may not.
    private bool RefusesNull(ITypeSymbol rules, Shape text) => text is ScalarShape { Kind: ScalarKind.Text }
        && !rules.IsInRuntime() && models.Generated(rules, "Validate").Invoke(Defaults.Of(text), Defaults.Of(text)).Throws.IsTrue;

    // The member's own declaration says what may be null. The generated type arguments need not.
    private Shape ShapeOf(IOperation value) => value switch
    {
        IConversionOperation { IsImplicit: true } conversion => ShapeOf(conversion.Operand),
        IMemberReferenceOperation member => models.Shapes.OfMember(member.Member),
        ITupleOperation tuple => new RecordShape(string.Empty, [.. tuple.Elements.Select((element, i) => new Field(FormattableString.Invariant($"Item{i + 1}"), ShapeOf(element)))]),
        _ => models.Shapes.Of(value.Type!),
    };
}
