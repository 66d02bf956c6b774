namespace Joinery.Testing;

/// <summary>The offers that the coordinator has accepted, in order. The real coordinator decides on each.</summary>
internal sealed class CoordinatorLog(Point[] accepted)
{
    private readonly Dictionary<Point, CoordinatorLog?> _decided = [];

    public Point[] Accepted { get; } = accepted;

    /// <summary>The accepted commits, and all that they have seen.</summary>
    public Bits Commits { get; } = accepted.Aggregate(Bits.None, (commits, offer) => commits | offer.Offered!.Past.With(offer.Offered.Number));

    /// <summary>The log with this offer, or null if it is rejected.</summary>
    public CoordinatorLog? After(Point offer, Origin origin) => _decided.TryGetValue(offer, out var log)
        ? log
        : _decided[offer] = origin.Type.AcceptsAll([.. Accepted, offer], origin.State) ? new([.. Accepted, offer]) : null;
}
