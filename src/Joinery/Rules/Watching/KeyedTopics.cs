namespace Joinery.Runtime;

/// <summary>A topic for each key that someone has read, and one for any change.</summary>
internal sealed class KeyedTopics<TKey>
{
    // The tuple lets a key be null.
    private readonly Dictionary<ValueTuple<TKey>, Topic> _topics = [];

    public Topic Whole { get; } = new();

    public void Watch(Reader reader, TKey key)
    {
        if (!reader.HasRoom)
        {
            reader.Watch(Whole);
            return;
        }

        if (!_topics.TryGetValue(new(key), out var topic))
        {
            _topics[new(key)] = topic = new KeyTopic(this, key);
        }

        reader.Watch(topic);
    }

    /// <summary>Tells the readers of one key. Those of <see cref="Whole"/> are told apart, once for all keys.</summary>
    public void Notify(TKey key) => _topics.GetValueOrDefault(new(key))?.Notify();

    private sealed class KeyTopic(KeyedTopics<TKey> owner, TKey key) : Topic
    {
        protected override void OnUnwatched() => owner._topics.Remove(new(key));
    }
}
