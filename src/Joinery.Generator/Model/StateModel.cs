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
    ForeignKeyModel? ForeignKey = null) : StateModel(Members);

/// <param name="HasLocals">Whether there are [NotReplicated] members at any depth.</param>
internal sealed record NestedStateModel(EquatableArray<string> Members, string Type, bool HasLocals) : StateModel(Members);

internal sealed record TableStateModel(
    EquatableArray<string> Members,
    string KeyType,
    string RowType,
    string Conflict,
    bool HasLocals) : StateModel(Members);
