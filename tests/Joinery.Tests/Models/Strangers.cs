namespace Joinery.Tests;

/// <summary>Versions of the other models that know none of their members, or only some at each depth.</summary>
public static partial class Strangers
{
    [Replicated, StoredName(nameof(Atlas))]
    public partial record BareAtlas;

    [Replicated]
    public partial record Company;

    [Replicated]
    public partial record Gallery;

    [Replicated]
    public partial record Depot;

    [Replicated]
    public partial record Campus;

    [Replicated, StoredName(nameof(Atlas))]
    public partial record ThinAtlas(Table<decimal, ThinChart> Charts, ThinProfile Profile);

    [ReplicatedRow]
    public partial record ThinChart(ThinProfile Profile, [PrimaryKey] decimal Scale, [Lww(Group = "other")] string From, [Lww(Group = "other")] int To);

    [Replicated]
    public partial record ThinProfile([Additive] long Visits, [Fww, StoredName("Owner")] string? Keeper);
}
