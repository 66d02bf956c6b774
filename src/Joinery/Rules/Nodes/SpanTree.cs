namespace Joinery.Runtime;

/// <summary>Finds which of many spans meet another. They are sorted by their low ends, and the middle of each range knows the range's highest end.</summary>
internal sealed class SpanTree<TBound>
{
    private static readonly Comparer<TBound> Order = Comparer<TBound>.Default;

    private readonly (TBound Low, TBound High, int Index)[] _spans;
    private readonly TBound[] _highest;

    public SpanTree(IEnumerable<(TBound Low, TBound High)> spans)
    {
        _spans = [.. spans.Select(static (span, index) => (span.Low, span.High, index)).OrderBy(static span => span.Low, Order)];
        _highest = new TBound[_spans.Length];
        Summarize(0, _spans.Length, _spans[0].High);
    }

    /// <summary>The positions, in order, of those that start at or before its high end and end at or after its low end. Null if they are too many to be worth listing.</summary>
    public List<int>? Find((TBound Low, TBound High) span)
    {
        List<int> found = [];
        if (!Collect(0, _spans.Length, span, found))
        {
            return null;
        }

        found.Sort();
        return found;
    }

    private static TBound Max(TBound a, TBound b) => Order.Compare(a, b) >= 0 ? a : b;

    private TBound Summarize(int start, int end, TBound ifEmpty)
    {
        if (start == end)
        {
            return ifEmpty;
        }

        var middle = (start + end) / 2;
        var own = _spans[middle].High;
        return _highest[middle] = Max(own, Max(Summarize(start, middle, own), Summarize(middle + 1, end, own)));
    }

    private bool Collect(int start, int end, (TBound Low, TBound High) span, List<int> found)
    {
        var middle = (start + end) / 2;
        if (start == end || Order.Compare(_highest[middle], span.Low) < 0)
        {
            return true;
        }

        if (!Collect(start, middle, span, found))
        {
            return false;
        }

        if (Order.Compare(_spans[middle].Low, span.High) > 0)
        {
            return true;
        }

        if (Order.Compare(_spans[middle].High, span.Low) >= 0)
        {
            found.Add(_spans[middle].Index);
        }

        return found.Count <= 8 + (_spans.Length / 8) && Collect(middle + 1, end, span, found);
    }
}
