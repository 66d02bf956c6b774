using Joinery.Prover.Model;

namespace Joinery.Prover.Repairs;

/// <summary>A lock attribute on the operation at position <paramref name="Way"/>.</summary>
public sealed record PlacedLock(int Way, LockUse Use)
{
    internal Grip Grip => new(Way, Use.Per, Use.From, Use.To);

    internal static List<PlacedLock> Of(RecordModel record) => [.. record.Operations.SelectMany((operation, way) => operation.Locks.Select(use => new PlacedLock(way, use)))];

    /// <summary>The record with these locks and no others.</summary>
    internal static RecordModel Onto(RecordModel record, IReadOnlyList<PlacedLock> uses) => record with
    {
        Operations = [.. record.Operations.Select((operation, way) => operation with { Locks = [.. uses.Where(placed => placed.Way == way).Select(placed => placed.Use)] })],
    };
}
