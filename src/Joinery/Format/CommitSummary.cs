using System.Runtime.InteropServices;

namespace Joinery.Runtime;

/// <summary>Collects the latest commit of each write id in a part of a tree, so that a search for changes can skip that part.</summary>
internal sealed class CommitSummary
{
    private readonly List<Commit> _latest = [];

    /// <summary>The values of a map that have a commit which the receiver lacks, in order. <paramref name="expected"/> is a guess at their number.</summary>
    public static List<TValue> Changed<TKey, TValue>(SortedMap<TKey, TValue> map, Since since, int expected = 0)
        where TValue : class, ICommitted
    {
        var changed = new List<TValue>(expected);
        if (map.Root is { } root)
        {
            new CommitSummary().Find(root, since, changed);
        }

        return changed;
    }

    public static int IndexOf(ReadOnlySpan<Commit> latest, Guid writer) => latest.BinarySearch(new ByWriter(writer));

    public void Add(Commit commit)
    {
        var at = _latest is [var only] && only.Replica == commit.Replica ? 0 : IndexOf(CollectionsMarshal.AsSpan(_latest), commit.Replica);
        if (at < 0)
        {
            _latest.Insert(~at, commit);
        }
        else if (_latest[at].Time < commit.Time)
        {
            _latest[at] = commit;
        }
    }

    private void Find<TKey, TValue>(TreeNode<TKey, TValue> node, Since since, List<TValue> changed)
        where TValue : class, ICommitted
    {
        // A node's commits say nothing of the initial value.
        if (!since.LacksInitial && !node.Commits.MayHaveNews(since))
        {
            return;
        }

        var before = changed.Count;
        foreach (var child in node.Children)
        {
            Find(child, since, changed);
        }

        foreach (var value in node.Values)
        {
            if (since.HasNothing || value.HasNews(since))
            {
                changed.Add(value);
            }
        }

        // A node with changes is likely to be replaced before the next search.
        if (changed.Count == before)
        {
            Remember(node);
        }
    }

    // Each child of a node without changes knows its commits by now.
    private void Remember<TKey, TValue>(TreeNode<TKey, TValue> node)
        where TValue : class, ICommitted
    {
        _latest.Clear();
        foreach (var child in node.Children)
        {
            foreach (var commit in child.Commits.Items!)
            {
                Add(commit);
            }
        }

        foreach (var value in node.Values)
        {
            value.AddTo(this);
        }

        node.Commits = new(_latest);
    }

    private readonly struct ByWriter(Guid writer) : IComparable<Commit>
    {
        public int CompareTo(Commit? other) => writer.CompareTo(other!.Replica);
    }
}
