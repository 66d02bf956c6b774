using Joinery.Generator.Model;

namespace Joinery.Generator.Emitting;

/// <summary>The expressions that build an instance of the user's record.</summary>
internal static class RecordValues
{
    public static string Read(RecordModel record, IReadOnlyList<StateField> fields)
    {
        var arguments = record.Members.Where(static member => member.IsPositional).Select(ValueOf);
        var assigned = record.Members.Where(static member => member.IsRequired || member is { IsPositional: false, IsLocal: false });
        return $"new({Code.List(arguments)})" + Initializer(assigned.Select(member => (member.Name, ValueOf(member))));

        // A foreign key that is part of the primary key has two fields, and the key's cannot change.
        string ValueOf(MemberModel member) =>
            fields.OrderBy(static field => field.IsForeignKey).FirstOrDefault(field => field.Members.Contains(member.Name))?.ReadMember(member.Name)
            ?? (member.Type is null ? "default" : $"default({member.Type})");
    }

    /// <summary>An instance with the defaults that the record declares, and null or zero where it declares none.</summary>
    public static string Declared(RecordModel record) =>
        $"new({Code.List(record.Members.Where(static member => member.IsPositional).Select(DefaultOf))})"
        + Initializer(record.Members.Where(static member => member.IsRequired).Select(static member => (member.Name, DefaultOf(member))));

    public static string KeepLocal(RecordModel record, IReadOnlyList<StateField> fields)
    {
        var inner = fields.Where(static field => field.KeepLocal is not null).ToDictionary(static field => field.Members[0], static field => field.KeepLocal!);

        // What cannot be assigned can only come from the instance that is copied.
        var copiesRead = record.Members.All(static member => !member.IsLocal || member.IsSettable);
        var (copied, other) = copiesRead ? ("read", "local") : ("local", "read");
        var changes = Initializer(record.Members
            .Where(member => member.IsLocal == copiesRead || inner.ContainsKey(member.Name))
            .Select(member => (member.Name, inner.TryGetValue(member.Name, out var kept) ? kept : Code.Member(other, member.Name))));
        return changes.Length == 0 ? copied : $"{copied} with{changes}";
    }

    public static string Initializer(IEnumerable<(string Member, string Value)> assignments) =>
        Code.List(assignments.Select(static assignment => $"{Identifiers.Escape(assignment.Member)} = {assignment.Value}")) is { Length: > 0 } list
            ? $" {{ {list} }}"
            : "";

    private static string DefaultOf(MemberModel member) =>
        member.Type is null ? "default" : member.Default is null or "null" or "default" ? $"default({member.Type})" : $"({member.Type})({member.Default})";
}
