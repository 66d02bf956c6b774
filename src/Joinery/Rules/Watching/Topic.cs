namespace Joinery.Runtime;

/// <summary>Something that can change, with those who have read it.</summary>
internal class Topic
{
    private readonly LinkedList<Reader> _readers = new();

    public Watch Add(Reader reader, Watch? next) => new(this, _readers.AddLast(reader), next);

    public void Remove(Watch watch)
    {
        _readers.Remove(watch.Place);
        if (_readers.Count == 0)
        {
            OnUnwatched();
        }
    }

    public void Notify()
    {
        for (var place = _readers.First; place is not null; place = place.Next)
        {
            place.Value.Invalidate();
        }
    }

    protected virtual void OnUnwatched()
    {
    }
}

/// <summary>One link in a reader's chain of topics.</summary>
internal sealed record Watch(Topic Topic, LinkedListNode<Reader> Place, Watch? Next);
