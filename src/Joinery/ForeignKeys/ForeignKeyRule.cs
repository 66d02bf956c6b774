namespace Joinery.Runtime;

/// <summary>What a foreign key's attribute says, and the member that carries it.</summary>
internal readonly record struct ForeignKeyRule(DeleteConflict Conflict, bool Cascade, string Member);
