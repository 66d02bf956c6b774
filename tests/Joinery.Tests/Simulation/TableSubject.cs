namespace Joinery.Tests;

/// <summary>A model whose rows <see cref="History"/> specifies.</summary>
internal abstract class TableSubject(Random random) : Subject(random)
{
    private readonly Dictionary<ulong, History> _histories = [];
    private readonly Dictionary<ulong, object> _right = [];

    /// <summary>Runs a comparison with the specification, unless an equal value has passed it for the same steps.</summary>
    protected void Compare(ulong seen, object value, Action<History> compare)
    {
        if (!value.Equals(_right.GetValueOrDefault(seen)))
        {
            compare(HistoryOf(seen));
        }

        _right[seen] = value;
    }

    protected History HistoryOf(ulong seen) =>
        _histories.TryGetValue(seen, out var history) ? history : _histories[seen] = new(Steps.Numbers(seen).Select(number => Steps[number].Step));
}
