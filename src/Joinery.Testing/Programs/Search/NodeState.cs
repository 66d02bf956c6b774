namespace Joinery.Testing;

/// <summary>One node in one state of the search.</summary>
/// <param name="Position">Where its program waits.</param>
/// <param name="History">Numbers the list of all its inputs, with commits by number and no times. As programs are deterministic, it fixes the position.</param>
internal sealed record NodeState(Position Position, int History)
{
    /// <summary>Its history at its last commit. Once it has ended, nothing later matters.</summary>
    public int HistoryAtCommit { get; init; }

    public int Steps { get; init; }

    /// <summary>How many commits it has made or prepared.</summary>
    public int Stamped { get; init; }

    /// <summary>The commits that its replica holds.</summary>
    public Bits Held { get; init; }

    /// <summary>Commits that a reply has brought, and that the replica holds by the program's next look at the latest.</summary>
    public Bits Due { get; init; }

    /// <summary>The commits that go with its request for rights.</summary>
    public Bits Sent { get; init; }

    /// <summary>Where the answer to its request waits for the coordinator.</summary>
    public Point? Answer { get; init; }

    /// <summary>What the coordinator has replied to that answer, until the donor takes it in.</summary>
    public Reply? AnswerReply { get; init; }

    public Point Next => Position.Next;

    /// <summary>The node whose replica its next step uses to answer a request.</summary>
    public int? Donor => Answer is null || AnswerReply is not null ? Next.Wish?.Donor : null;
}
