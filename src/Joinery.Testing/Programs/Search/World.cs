namespace Joinery.Testing;

/// <summary>One state of the search.</summary>
/// <param name="Nodes">The state of each node.</param>
/// <param name="Log">The state of the coordinator.</param>
internal sealed record World(NodeState[] Nodes, CoordinatorLog Log)
{
    /// <summary>The commits that are made or prepared, by rising stamp.</summary>
    public ModelCommit[] Stamps { get; init; } = [];

    /// <summary>Those of them that are made.</summary>
    public Bits Made { get; init; }

    /// <summary>Whether a new commit may be stamped before earlier ones that it has not seen.</summary>
    public bool SkewsClocks { get; init; }

    /// <summary>The node that must move next, if its last move was one that no other node could notice.</summary>
    public int? Focus { get; init; }

    public bool HasEnded => Array.TrueForAll(Nodes, node => node.Next.Kind == PointKind.End);

    public World With(int index, NodeState node)
    {
        var nodes = (NodeState[])Nodes.Clone();
        nodes[index] = node;
        return this with { Nodes = nodes };
    }

    public ModelCommit Commit(int number) => Array.Find(Stamps, commit => commit.Number == number)!;

    /// <summary>Equal for two worlds only if the same schedules follow from both, with the same results.</summary>
    /// <param name="forgetsEnded">Whether to leave out what an ended node has read since its last commit.</param>
    public Words Key(bool forgetsEnded)
    {
        const int PerNode = 3, PerWord = sizeof(ulong);
        var words = new ulong[(PerNode * Nodes.Length) + ((Stamps.Length + Log.Accepted.Length + 2 + PerWord - 1) / PerWord) + 1];
        var at = 0;
        words[at++] = ((ulong)((Focus ?? -1) + 1) << 1) | (SkewsClocks ? 1UL : 0);
        foreach (var node in Nodes)
        {
            var isForgotten = forgetsEnded && node.Next.Kind == PointKind.End;
            words[at++] = isForgotten ? ~(ulong)node.HistoryAtCommit : (ulong)node.History;
            words[at++] = isForgotten ? 0 : node.Held.Word;
            words[at++] = isForgotten ? 0 : node.Due.Word;
        }

        var bytes = System.Runtime.InteropServices.MemoryMarshal.AsBytes(words.AsSpan(at));
        (bytes[0], bytes[1], at) = ((byte)Stamps.Length, (byte)Log.Accepted.Length, 2);
        foreach (var commit in Stamps)
        {
            bytes[at++] = (byte)commit.Number;
        }

        foreach (var offer in Log.Accepted)
        {
            bytes[at++] = (byte)offer.Offered!.Number;
        }

        return new(words);
    }
}
