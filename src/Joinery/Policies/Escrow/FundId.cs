namespace Joinery.Runtime;

/// <summary>Names the rights that one start of an escrow member creates.</summary>
/// <param name="Origin">The first commit, or the row's insert.</param>
/// <param name="Number">Tells apart the members that one commit starts.</param>
internal readonly record struct FundId(Commit Origin, int Number)
{
    public bool Equals(FundId other) => Number == other.Number && Commit.Compare(Origin, other.Origin) == 0;

    public override int GetHashCode() => HashCode.Combine(Origin.Time, Number);
}
