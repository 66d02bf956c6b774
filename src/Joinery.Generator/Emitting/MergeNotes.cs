using Joinery.Generator.Model;

namespace Joinery.Generator.Emitting;

/// <summary>Says in English how the members of a record merge.</summary>
internal static class MergeNotes
{
    public static void Write(CodeWriter code, RecordModel record)
    {
        var notes = record.States.Select(static state => (Members: state.Members.AsEnumerable(), Note: Describe(state)))
            .Concat(record.Members.Where(static member => member.IsLocal).Select(static member => (Members: new[] { member.Name }.AsEnumerable(), Note: "not replicated")))
            .ToList();
        if (notes.Count == 0)
        {
            return;
        }

        code.Doc("<remarks>");
        code.Doc("How its members merge:");
        code.Doc("<list type=\"bullet\">");
        foreach (var (members, note) in notes)
        {
            code.Doc($"<item>{Code.List(members.Select(static member => $"<c>{member}</c>"))}: {note}.</item>");
        }

        code.Doc("</list>");
        code.Doc("</remarks>");
    }

    private static string Describe(StateModel state) => state switch
    {
        PolicyStateModel { ForeignKey: { } key } policy =>
            $"names a row of <c>{key.ParentName}</c>, and {policy.Policy.Merges}. {BesideDelete(key)}"
            + (key.Cascade ? ". A delete cascades to this row" : ". A delete is refused while this row names it"),
        PolicyStateModel { Size: { } size } policy => FormattableString.Invariant($"{policy.Policy.Merges}, up to {size}"),
        PolicyStateModel { Bounds: { } bounds } policy =>
            policy.Policy.Merges + (bounds.Min is null ? "" : $". Never below {Literals.Of(bounds.Min)}") + (bounds.Max is null ? "" : $". Never above {Literals.Of(bounds.Max)}"),
        PolicyStateModel { IsUnique: true } policy => $"{policy.Policy.Merges}. No two rows share a value, as a write takes that value's lock",
        PolicyStateModel { Group: not null, Members.Count: > 1 } policy => $"one register, where {policy.Policy.Merges}",
        PolicyStateModel policy => policy.Policy.Merges,
        TableStateModel { Conflict: Conflicts.Coordinated } => "row by row. A write takes the row's lock shared, and a delete takes it exclusively",
        TableStateModel table => $"row by row, and {(table.Conflict == Conflicts.DeleteWins ? "a delete wins over a concurrent update" : "an update wins over a concurrent delete")}",
        _ => "member by member, each by its own policy",
    };

    private static string BesideDelete(ForeignKeyModel key) => key.Conflict switch
    {
        Conflicts.Coordinated => "A write of this row and a delete of that one exclude each other",
        Conflicts.DeleteWins => "Beside a concurrent delete of that row, this row goes too",
        _ => "Beside a concurrent delete of that row, that row stays",
    };
}
