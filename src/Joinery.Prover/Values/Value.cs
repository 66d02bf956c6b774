using Joinery.Prover.Terms;

namespace Joinery.Prover.Values;

/// <summary>A C# value whose parts are terms.</summary>
public abstract class Value
{
    /// <summary>A conditional expression. Either side may be null or optional while the other is not.</summary>
    public static Value If(Term condition, Value then, Value otherwise) => (then, otherwise) switch
    {
        _ when condition.IsTrue || ReferenceEquals(then, otherwise) => then,
        _ when condition.IsFalse => otherwise,
        (NullValue, _) => Optional(otherwise).Where(!condition),
        (_, NullValue) => Optional(then).Where(condition),
        (OptionalValue, _) or (_, OptionalValue) => Optional(then).Choose(condition, Optional(otherwise)),
        (CollectionValue a, CollectionValue b) when a is QueryValue || b is QueryValue => QueryValue.Of(a).Choose(condition, QueryValue.Of(b)),
        (CollectionValue a, CollectionValue b) when a.GetType() != b.GetType() => a.Items.Choose(condition, b.Items),
        _ => then.Choose(condition, otherwise),
    };

    /// <summary>Equal as by Equals, with collections compared by content.</summary>
    public static Term Equal(Value left, Value right) => Match(left, right, exactly: false);

    /// <summary>Equal, and with no difference that a program could see.</summary>
    public static Term Same(Value left, Value right) => Match(left, right, exactly: true);

    internal static Term Match(Value left, Value right, bool exactly) => (left, right) switch
    {
        _ when ReferenceEquals(left, right) => true,
        (NullValue, _) => !Optional(right).HasValue,
        (_, NullValue) => !Optional(left).HasValue,
        (OptionalValue, _) or (_, OptionalValue) => Optional(left).Matches(Optional(right), exactly),
        _ => left.Matches(right, exactly),
    };

    /// <summary>This where the condition holds, and elsewhere the other, which is of the same class.</summary>
    internal abstract Value Choose(Term condition, Value other);

    internal abstract Term Matches(Value other, bool exactly);

    private static OptionalValue Optional(Value value) => value as OptionalValue ?? new(true, value);
}

/// <summary>The null of any type but string, whose null is a scalar.</summary>
public sealed class NullValue : Value
{
    private NullValue()
    {
    }

    public static NullValue Instance { get; } = new();

    internal override Value Choose(Term condition, Value other) => this;

    internal override Term Matches(Value other, bool exactly) => true;
}

public sealed class OptionalValue(Term hasValue, Value inner) : Value
{
    public Term HasValue => hasValue;

    /// <summary>Meaningless where there is no value.</summary>
    public Value Inner => inner;

    internal OptionalValue Where(Term condition) => new(hasValue & condition, inner);

    internal override Value Choose(Term condition, Value other) =>
        new OptionalValue(Term.If(condition, hasValue, ((OptionalValue)other).HasValue), If(condition, inner, ((OptionalValue)other).Inner));

    internal override Term Matches(Value other, bool exactly) =>
        hasValue.Is(((OptionalValue)other).HasValue) & hasValue.Implies(Match(inner, ((OptionalValue)other).Inner, exactly));
}

public sealed class ScalarValue(ScalarShape shape, Term term, Term? form = null) : Value
{
    public ScalarShape Shape => shape;

    public Term Term => term;

    /// <summary>Tells equal values apart: scale, kind or offset. It only shows that a write happened, so translated code must not read it.</summary>
    public Term Form { get; } = form ?? 0;

    /// <summary>Set in a key or an element, whose <see cref="Form"/> says nothing of the real one.</summary>
    public bool HidesForm { get; init; }

    public static ScalarValue Of(Term truth) => new(ScalarShape.Bool, truth);

    internal override Value Choose(Term condition, Value other) =>
        new ScalarValue(shape, Term.If(condition, term, ((ScalarValue)other).Term), Term.If(condition, Form, ((ScalarValue)other).Form))
        {
            HidesForm = HidesForm || ((ScalarValue)other).HidesForm,
        };

    internal override Term Matches(Value other, bool exactly) =>
        term.Is(((ScalarValue)other).Term) & (exactly ? Form.Is(((ScalarValue)other).Form) : true);
}

public sealed class RecordValue(RecordShape shape, IReadOnlyList<Value> fields) : Value
{
    public RecordShape Shape => shape;

    public IReadOnlyList<Value> Fields => fields;

    public RecordValue With(int position, Value value) => new(shape, [.. fields.Select((field, i) => i == position ? value : field)]);

    internal override Value Choose(Term condition, Value other) =>
        new RecordValue(shape, [.. fields.Zip(((RecordValue)other).Fields, (a, b) => If(condition, a, b))]);

    internal override Term Matches(Value other, bool exactly) =>
        Term.And(fields.Zip(((RecordValue)other).Fields, (a, b) => Match(a, b, exactly)));
}

/// <summary>What running some code gives. The value is meaningless where it throws.</summary>
public sealed record Outcome(Value Value, Term Throws)
{
    /// <summary>For code that returns a bool: it returns true.</summary>
    public Term Holds => Conjuncts.Tightened(!Throws & ((ScalarValue)Value).Term);
}

/// <summary>A lambda or method. An instance method takes its receiver first.</summary>
public sealed class FunctionValue(Func<IReadOnlyList<Value>, Outcome> invoke) : Value
{
    public Outcome Invoke(params IReadOnlyList<Value> arguments) => invoke(arguments);

    internal override Value Choose(Term condition, Value other) => new FunctionValue(arguments =>
    {
        Outcome mine = invoke(arguments), theirs = ((FunctionValue)other).Invoke(arguments);
        return new(If(condition, mine.Value, theirs.Value), Term.If(condition, mine.Throws, theirs.Throws));
    });

    internal override Term Matches(Value other, bool exactly) => throw new InvalidOperationException("Functions cannot be compared.");
}
