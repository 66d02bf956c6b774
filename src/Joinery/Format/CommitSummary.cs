using System.Runtime.InteropServices;

namespace Joinery.Runtime;

/// <summary>Collects the latest commit of each write id in a part of a tree, so that a search for changes can skip that part.</summary>
internal sealed class CommitSummary
{
    private readonly List<Commit> _latest = [];

    /// <summary>The items of a map that have a commit which the receiver lacks, in order.</summary>
    public static List<(TKey Key, TValue Value)> Changed<TKey, TValue>(SortedMap<TKey, TValue> map, Since since)
        where TValue : class, ICommitted
    {
        List<(TKey, TValue)> changed = [];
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

    private void Find<TKey, TValue>(TreeNode<TKey, TValue> node, Since since, List<(TKey, TValue)> changed)
        where TValue : class, ICommitted
    {
        if (node.Children is { } children)
        {
            // A node with no summary is new, and most likely holds a change, which a summary could only confirm.
            var before = changed.Count;
            foreach (var child in children)
            {
                if (since.HasNothing || child.Summary is not { } summary || since.LacksAny(summary))
                {
                    Find(child, since, changed);
                }
            }

            Remember(node, changed.Count == before);
            return;
        }

        var found = changed.Count;
        for (var i = 0; i < node.Keys.Length; i++)
        {
            if (since.HasNothing || node.Values![i].HasNews(since))
            {
                changed.Add((node.Keys[i], node.Values![i]));
            }
        }

        Remember(node, changed.Count == found);
    }

    // Racing threads store equal summaries. Each child of a node without changes has been given one.
    private void Remember<TKey, TValue>(TreeNode<TKey, TValue> node, bool isUnchanged)
        where TValue : class, ICommitted
    {
        if (!isUnchanged)
        {
            return;
        }

        _latest.Clear();
        foreach (var child in node.Children ?? [])
        {
            foreach (var commit in child.Summary!)
            {
                Add(commit);
            }
        }

        foreach (var value in node.Values ?? [])
        {
            value.AddTo(this);
        }

        node.Summary = [.. _latest];
    }

    private readonly struct ByWriter(Guid writer) : IComparable<Commit>
    {
        public int CompareTo(Commit? other) => writer.CompareTo(other!.Replica);
    }
}
