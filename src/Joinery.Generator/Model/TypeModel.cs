namespace Joinery.Generator.Model;

internal enum TypeRole
{
    Replicated,
    Row,
    Lattice,
}

/// <summary>What it takes to add another part to a partial type.</summary>
/// <param name="Namespace">Null for the global namespace.</param>
/// <param name="Declarations">The first line of each containing type, outermost first, and then of the type itself.</param>
/// <param name="Name">The name for messages.</param>
/// <param name="Type">The fully qualified name for code.</param>
/// <param name="MetadataName">The name that is unique in the assembly.</param>
internal sealed record TypeHeader(
    string? Namespace,
    EquatableArray<string> Declarations,
    string Name,
    string Type,
    string MetadataName,
    bool IsClass);

/// <summary>All that the emitter knows of one marked type.</summary>
internal abstract record TypeModel(TypeHeader Header);

/// <summary>A type that has or holds a mistake.</summary>
/// <param name="HasReplica">Whether other code may name its Replica, which then has to exist.</param>
/// <param name="TakenNames">The members of every such replica, which no operation can replace.</param>
/// <param name="Unresolved">The types that could not be found, which the compiler reports itself.</param>
internal sealed record StubModel(
    TypeHeader Header,
    bool HasReplica,
    EquatableArray<Signature> Operations,
    CoordinationModel Coordination,
    EquatableArray<string> TakenNames,
    EquatableArray<string> Unresolved) : TypeModel(Header);

internal sealed record LatticeModel(
    TypeHeader Header,
    EquatableArray<ValuePart> Parts,
    EquatableArray<InvariantModel> Invariants,
    bool UsesObsoleteErrors) : TypeModel(Header)
{
    /// <inheritdoc cref="CompositeShape.RunsCode"/>
    public bool RunsCode { get; init; }
}

/// <summary>A [Replicated] or [ReplicatedRow] record.</summary>
internal sealed record RecordModel(
    TypeHeader Header,
    bool IsRow,
    EquatableArray<MemberModel> Members,
    EquatableArray<StateModel> States,
    EquatableArray<LinkModel> Links,
    EquatableArray<OperationModel> Operations,
    CoordinationModel Coordination,
    EquatableArray<InvariantModel> Invariants,
    bool UsesObsoleteErrors) : TypeModel(Header)
{
    /// <summary>The record's name in bytes.</summary>
    public string StoredName { get; init; } = Header.Name;

    public string StoredNameOf(string member) => Members.First(candidate => candidate.Name == member).StoredName;
}

internal sealed record InvariantModel(string Name, bool IsMethod);
