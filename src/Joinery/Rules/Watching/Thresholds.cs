namespace Joinery.Runtime;

/// <summary>The values that an input was compared with. A comparison can change only when the input reaches or leaves its value, or passes it.</summary>
internal sealed class Thresholds<TValue>
{
    public static readonly IComparer<TValue> Order = typeof(TValue) == typeof(string) ? (IComparer<TValue>)StringComparer.Ordinal : Comparer<TValue>.Default;

    private readonly SortedSet<Threshold> _topics = new(Comparer<Threshold>.Create(static (a, b) => Order.Compare(a.Value, b.Value)));

    public void Watch(Reader reader, TValue value)
    {
        var topic = new Threshold(this, value);
        reader.Watch(_topics.Add(topic) || !_topics.TryGetValue(topic, out var known) ? topic : known);
    }

    public void NotifyBetween(TValue a, TValue b)
    {
        var (low, high) = Order.Compare(a, b) <= 0 ? (a, b) : (b, a);
        Notify(_topics.GetViewBetween(new(this, low), new(this, high)));
    }

    public void NotifyAll() => Notify(_topics);

    private static void Notify(SortedSet<Threshold> topics)
    {
        foreach (var topic in topics)
        {
            topic.Notify();
        }
    }

    private sealed class Threshold(Thresholds<TValue> owner, TValue value) : Topic
    {
        public TValue Value => value;

        protected override void OnUnwatched() => owner._topics.Remove(this);
    }
}
