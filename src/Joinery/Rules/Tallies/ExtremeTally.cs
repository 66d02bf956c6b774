namespace Joinery.Runtime;

/// <summary>The least or greatest value. LINQ passes over nulls, and of equal values such as 1.0m and 1.00m gives the first.</summary>
internal sealed class ExtremeTally<TValue>(RuleFold fold) : Tally<TValue>
{
    private static readonly Comparer<Entry> Order = Comparer<Entry>.Create(static (a, b) => Comparer<TValue>.Default.Compare(a.Value, b.Value));

    private readonly SortedSet<Entry> _entries = new(Order);

    public override bool IsExact => Extreme is not { HasSeveralForms: true };

    public override object? Result => Extreme is { } entry ? entry.Value : null;

    private Entry? Extreme => fold == RuleFold.Min ? _entries.Min : _entries.Max;

    public override void Add(TValue value, int times)
    {
        if (value is null)
        {
            return;
        }

        var added = new Entry(value);
        var entry = _entries.Add(added) || !_entries.TryGetValue(added, out var known) ? added : known;
        entry.HasSeveralForms |= !Outcome.AreIdentical(entry.Value, value);
        entry.Count += times;
        if (entry.Count == 0)
        {
            _entries.Remove(entry);
        }
    }

    private sealed class Entry(TValue value)
    {
        public TValue Value => value;

        public int Count { get; set; }

        public bool HasSeveralForms { get; set; }
    }
}
