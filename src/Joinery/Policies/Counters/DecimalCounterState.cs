using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>A counter of decimals. The sum is exact, and reads in the scale of the latest write where that can show it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct DecimalCounterState : IStored<DecimalCounterState>
{
    private readonly Totals _totals;
    private readonly Stamped<decimal> _latest;

    private DecimalCounterState(Totals totals, Stamped<decimal> latest)
    {
        _totals = totals;
        _latest = latest;
    }

    /// <summary>The value that the state shows.</summary>
    public decimal Value
    {
        get
        {
            var sum = _totals.Sum;
            return sum == DecimalUnits.From(_latest.Value) ? _latest.Value : DecimalUnits.ToDecimal(sum, _latest.Value.Scale);
        }
    }

    /// <summary>The state of a new value.</summary>
    public static DecimalCounterState Start(decimal value, Writer writer, string member) => Record(default, value, writer);

    /// <summary>Records a value, unless it is the one shown.</summary>
    public DecimalCounterState Write(decimal value, Writer writer, string member) => DecimalRules.Same(Value, value) ? this : Record(_totals, value, writer);

    /// <summary>Joins two states.</summary>
    public DecimalCounterState Merge(DecimalCounterState other) => new(_totals.Merge(other._totals), _latest.Latest(other._latest));

    /// <summary>Whether <paramref name="other"/> holds all that this state does.</summary>
    public bool IsAtMost(DecimalCounterState other) => _totals.IsAtMost(other._totals);

    void IStored<DecimalCounterState>.Dump(StateJson json)
    {
        json.Number("value", Value);
        _totals.Dump(json, amount => DecimalUnits.ToDecimal(amount, 0));
    }

    bool IStored<DecimalCounterState>.Encode(StateWriter output)
    {
        if (!_totals.Encode(output, isDecimal: true))
        {
            return false;
        }

        output.Stamp(_latest.Commit);
        DecimalRules.Encode(_latest.Value, output);
        return true;
    }

    DecimalCounterState IStored<DecimalCounterState>.Apply(StateReader input) => Merge(new(Totals.Decode(input, isDecimal: true), Stamped<decimal>.Decode<DecimalRules>(input)));

    private static DecimalCounterState Record(Totals totals, decimal value, Writer writer) =>
        new(totals.WithSum(DecimalUnits.From(value), writer), new(writer.Commit, value));
}
