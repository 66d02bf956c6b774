using System.Numerics;

namespace Joinery.Runtime;

/// <summary>A sum of integers. No partial sum overflows if the positive values fit together, and the negative ones too.</summary>
internal sealed class IntegerTally<TValue> : Tally<TValue>
    where TValue : struct, IBinaryInteger<TValue>, IMinMaxValue<TValue>
{
    private Int128 _positive;
    private Int128 _negative;

    public override bool IsExact => _positive <= Int128.CreateTruncating(TValue.MaxValue) && _negative >= Int128.CreateTruncating(TValue.MinValue);

    public override object Result => TValue.CreateChecked(_positive + _negative);

    public override void Add(TValue value, int times) => (TValue.IsNegative(value) ? ref _negative : ref _positive) += Int128.CreateTruncating(value) * times;
}
