using System.Globalization;
using System.Numerics;
using Joinery.Analyzer.Tests.Translation;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Analyzer.Tests.Harness;

/// <summary>Spells values so that two are the same exactly when their texts are.</summary>
/// <param name="withForms">Whether 1.0m differs from 1.00m.</param>
internal sealed class ValueText(bool withForms)
{
    private readonly Dictionary<Term, Term> reduced = [];

    public string Of(object real, Shape shape) => Of(ValueConverter.ToValue(real, shape));

    public string Of(Value value) => value switch
    {
        NullValue => "null",
        OptionalValue optional => Holds(optional.HasValue) ? Of(optional.Inner) : "null",
        ScalarValue { Shape.Kind: ScalarKind.Text } text => Texts.Decode(Number(text.Term)) is { } literal ? $"\"{literal}\"" : "null",
        ScalarValue scalar => FormattableString.Invariant($"{Number(scalar.Term)}{(withForms && Number(scalar.Form) is { IsZero: false } form ? $"~{form}" : "")}"),
        RecordValue record => $"({string.Join(", ", record.Fields.Select(Of))})",
        _ => $"[{string.Join(", ", Items((CollectionValue)value).Select(Of))}]",
    };

    public bool Holds(Term term) => !Number(term).IsZero;

    /// <summary>In the order of their points, which for a list or a window is their own.</summary>
    public IEnumerable<Value> Items(CollectionValue collection) => collection.Items.Domain.Points.Where(point => Holds(collection.Items.Has(point)))
        .Select(point => point.Select(Reduce).ToArray())
        .DistinctBy(point => string.Join(' ', point.Select(part => part.Number.ToString(CultureInfo.InvariantCulture))))
        .Order(Comparer<Term[]>.Create((a, b) => a.Zip(b, (x, y) => x.Number.CompareTo(y.Number)).FirstOrDefault(order => order != 0)))
        .Select(collection.Items.At);

    // The prover leaves the order of strings and Guids open. The runtime's is one that it must allow.
    private static BigInteger Rank(BigInteger identity) => identity.Sign >= 0 ? identity
        : Texts.Decode(identity).PadRight(16, '\0').Aggregate(BigInteger.Zero, (rank, letter) => (rank << 16) + letter);

    private BigInteger Number(Term term) => Reduce(term) is { IsConstant: true } constant ? constant.Number : throw new InvalidOperationException($"{term} is not a constant.");

    private Term Reduce(Term term) => term.IsConstant ? term : reduced.TryGetValue(term, out var known) ? known : reduced[term] =
        term.Symbol?.Name is "#orderstring" or "#orderGuid" ? Term.Of(Rank(Number(term.Arguments[0]))) : term.With([.. term.Arguments.Select(Reduce)]);
}
