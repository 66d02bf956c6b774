namespace Joinery.Generator.Model;

/// <summary>The member types that a policy can merge.</summary>
internal enum PolicyInput
{
    Value,
    Key,
    Ordered,
    Flag,
    Number,
    Integer,
    Set,
    Siblings,
    Recent,
}

/// <summary>All that the generator knows of a merge policy.</summary>
/// <param name="Name">The attribute, as a user writes it.</param>
/// <param name="State">The runtime type that stores a member.</param>
/// <param name="Merges">What becomes of concurrent writes, for doc comments.</param>
/// <param name="KeepsHistory">Whether its state keeps replaced writes, and so has a Compact method.</param>
internal sealed record Policy(string Name, string State, PolicyInput Input, string Merges, bool KeepsHistory = false)
{
    public static readonly Policy Key =
        new("PrimaryKey", "KeyState", PolicyInput.Key, "the key, which never changes");

    public static readonly Policy ForeignKey =
        new("ForeignKey", "ForeignKeyState", PolicyInput.Key, "the latest write wins");

    public static readonly Policy Lww =
        new("Lww", "LwwState", PolicyInput.Value, "the latest write wins");

    public static readonly Policy MultiValue =
        new("MultiValue", "MultiValueState", PolicyInput.Siblings, "concurrent writes are all kept", KeepsHistory: true);

    public static readonly Policy Coordinated =
        new("Coordinated", "LwwState", PolicyInput.Value, "a write takes its lock, so no two are concurrent");

    public static readonly Policy Escrow =
        new("Escrow", "EscrowState", PolicyInput.Integer, "the amounts add up, and a replica spends only the rights that it holds");

    /// <summary>The policy of a member whose type is a lattice. No attribute on the member selects it.</summary>
    public static readonly Policy Lattice =
        new("Lattice", "LatticeState", PolicyInput.Value, "its own Merge method joins the values");

    public static readonly IReadOnlyDictionary<string, Policy> ByAttribute = new Policy[]
    {
        Key,
        ForeignKey,
        Lww,
        Coordinated,
        Escrow,
        new("Fww", "FwwState", PolicyInput.Value, "the earliest of concurrent writes wins", KeepsHistory: true),
        MultiValue,
        new("Additive", "CounterState", PolicyInput.Number, "the amounts add up"),
        new("MaxWins", "MaxWinsState", PolicyInput.Ordered, "the largest value wins"),
        new("MinWins", "MinWinsState", PolicyInput.Ordered, "the smallest value wins"),
        new("EnableWins", "EnableWinsState", PolicyInput.Flag, "true wins over a concurrent false", KeepsHistory: true),
        new("DisableWins", "DisableWinsState", PolicyInput.Flag, "false wins over a concurrent true", KeepsHistory: true),
        new("AddWins", "AddWinsState", PolicyInput.Set, "adding an element wins over a concurrent removal", KeepsHistory: true),
        new("RemoveWins", "RemoveWinsState", PolicyInput.Set, "removing an element wins over a concurrent add", KeepsHistory: true),
        new("GrowOnly", "GrowOnlyState", PolicyInput.Set, "the sets are united, and nothing can be removed", KeepsHistory: true),
        new("Window", "WindowState", PolicyInput.Recent, "the latest pushes are kept, in one order on every replica"),
    }.ToDictionary(static policy => policy.Name, StringComparer.Ordinal);
}
