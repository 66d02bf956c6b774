namespace Joinery.Runtime;

/// <summary>A write id in one message. Each time is written as its distance from the one before, and inserts keep a track of their own.</summary>
internal sealed class WriterTrack(int index, Commit latest)
{
    public int Index { get; } = index;

    /// <summary>The sender's latest commit with this id.</summary>
    public Commit Latest { get; } = latest;

    public Commit LastInsert { get; set; } = latest;

    public Commit LastOther { get; set; } = latest;

    /// <summary>The time of the receiver's latest commit with this id.</summary>
    public long Known { get; init; }
}
