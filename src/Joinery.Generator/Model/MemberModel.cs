namespace Joinery.Generator.Model;

/// <summary>A stored member, as far as building an instance of its record goes.</summary>
/// <param name="Type">Null for a [NotReplicated] member whose type the generator cannot see.</param>
/// <param name="IsLocal">Whether it is [NotReplicated].</param>
/// <param name="Default">The default of its parameter, as code.</param>
internal sealed record MemberModel(
    string Name,
    string? Type,
    bool IsPositional,
    bool IsSettable,
    bool IsRequired,
    bool IsLocal,
    string StoredName,
    string? Default);

/// <summary>A foreign key between two tables of one record.</summary>
/// <param name="ChildTable">The member that holds the rows with the key.</param>
/// <param name="ParentTable">The member that holds the rows that it names.</param>
/// <param name="Row">The name of the child row's type.</param>
/// <param name="Member">The child row's member.</param>
/// <param name="Field">The field of the child row's state.</param>
/// <param name="KeepsSiblings">Whether the member is [MultiValue], and so may name several rows.</param>
internal sealed record LinkModel(
    string ChildTable,
    string ParentTable,
    string Row,
    string Member,
    string Field,
    bool IsNullableValue,
    bool KeepsSiblings,
    ForeignKeyModel Key);

internal sealed record ForeignKeyModel(string ParentType, string ParentName, string Conflict, bool Cascade);
