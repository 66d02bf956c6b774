namespace Joinery.Generator.Model;

internal enum Visibility
{
    Private,
    Internal,
    Public,
}

/// <summary>One field of the generated state. It stands for one member, or for several that are one register.</summary>
internal abstract record StateModel(EquatableArray<string> Members)
{
    public string Field { get; init; } = "";

    /// <summary>That of the least visible member. Generated code that names a member's type cannot be more visible.</summary>
    public Visibility Visibility { get; init; }
}

/// <param name="Value">The value that the policy's state is generic in: for a collection, its element.</param>
/// <param name="Size">The size of a window.</param>
internal sealed record PolicyStateModel(
    EquatableArray<string> Members,
    Policy Policy,
    ValueShape Value,
    string? Group = null,
    int? Size = null,
    ForeignKeyModel? ForeignKey = null,
    Bounds? Bounds = null,
    bool IsUnique = false) : StateModel(Members);

/// <summary>The bounds of an escrow member. At least one is there.</summary>
internal sealed record Bounds(long? Min, long? Max);

/// <param name="HasLocals">Whether there are [NotReplicated] members at any depth.</param>
/// <param name="HasPlan">Whether there are implicit locks or escrow at any depth.</param>
/// <param name="HasTables">Whether there are tables at any depth.</param>
internal sealed record NestedStateModel(EquatableArray<string> Members, string Type, bool HasLocals, bool HasPlan, bool HasTables) : StateModel(Members);

internal sealed record TableStateModel(
    EquatableArray<string> Members,
    string KeyType,
    string RowType,
    string Conflict,
    bool HasLocals,
    bool HasPlan) : StateModel(Members);
