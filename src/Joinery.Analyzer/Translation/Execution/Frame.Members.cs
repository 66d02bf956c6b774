using Joinery.Prover.Values;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Translation;

internal sealed partial class Frame
{
    private UnsupportedCodeException CannotSeeInto(ITypeSymbol type) => Refuse($"The prover cannot see into values of type '{type.ShortName()}'");

    private static int Position(RecordValue record, ISymbol member) => member is IFieldSymbol { ContainingType.IsTupleType: true } element
        ? element.ContainingType.TupleElements.Select(field => field.CorrespondingTupleField!.Name).ToList().IndexOf((element.CorrespondingTupleField ?? element).Name)
        : record.Shape.IndexOf(member.Name);

    private Value Load(Operand owner, ISymbol member) =>
        owner.Value is RecordValue record && Position(record, member) is >= 0 and var position ? record.Fields[position]
        : member.IsLocal() ? throw Refuse($"{member.Quoted()} is not replicated, so other replicas do not have its value")
        : throw CannotSeeInto(owner.Type);

    /// <summary>The owner after an assignment to one of its members.</summary>
    private Value Store(Operand owner, ISymbol member, Value value)
    {
        member = Source.Import(member);
        if (member is not IPropertySymbol { SetMethod: { } setter })
        {
            return StoreField(owner, (member as IFieldSymbol)?.AssociatedSymbol ?? member, value);
        }

        var call = new Call(this, member, owner, [new(value, Resolve(member.ValueType()))]);
        return MayBeOverridden(call) ? throw Refuse($"{member.Quoted()} can be overridden, so the prover cannot know which code runs")
            : !Source.Owns(member) || member.ContainingType.IsExtension ? throw call.Unknown()
            : Source.IsAutomatic(setter) ? StoreField(owner, member, value)
            : Execute(setter, call).This!;
    }

    private Value StoreField(Operand owner, ISymbol member, Value value) =>
        owner.Value is RecordValue record && Position(record, member) is >= 0 and var position ? record.With(position, Conform(value, record.Shape.Fields[position].Shape))
        : owner.Value is RecordValue && member.IsLocal() ? owner.Value
        : throw CannotSeeInto(owner.Type);

    // Nullable annotations are not part of a type, so a value can arrive laid out for other annotations than the member's.
    private Value Conform(Value value, Shape shape) => (value, shape) switch
    {
        (OptionalValue optional, not OptionalShape) when Knows(optional.HasValue) => Conform(optional.Inner, shape),
        (OptionalValue { Inner: SetValue } optional, _) => new OptionalValue(optional.HasValue, Conform(optional.Inner, shape)),
        (SetValue, OptionalShape optional) => Conform(value, optional.Inner),
        (SetValue set, SetShape wanted) => SetModel.Of(this, wanted.Element, set),
        _ => value,
    };

    private Value LoadStatic(ISymbol member)
    {
        if (Source.ObjectionTo(member, scope.Initializing) is { } objection)
        {
            throw Refuse(objection);
        }

        var frame = new Frame(new(Translator, member, scope.Types.Inside(member), null) { Initializing = member }, NoVariables, current);
        var type = member.OriginalDefinition.ValueType();
        return Take(frame.Finish(type, () => Source.Initializer(member) is { } initializer ? frame.Evaluate(initializer) : frame.Default(frame.Resolve(type))));
    }
}
