namespace Joinery.Runtime;

/// <summary>Dumps the rows of a table that have a commit which the receiver lacks, each as a whole.</summary>
internal static class TableJson<TKey, TRow, TMembers>
    where TMembers : struct, IRowMembers<TMembers, TRow, TKey>
{
    public static void Dump(TableEntries<TKey, TRow, TMembers> entries, StateJson json)
    {
        var (rows, since) = (json.Output.Next, json.Output.Since);
        json.Output.Since = Since.Nothing;
        json.List("rows", CommitSummary.Changed(entries.Map, since), row =>
        {
            var history = ((RowEntry<TRow, TMembers>)row).History;
            var key = history.StoredKey<TKey, TRow, TMembers>();
            json.Writer.WritePropertyName("key");
            json.Encoded(output => TMembers.EncodeKey(default!, key, output), input => UnknownRow.DecodeKey(null!, input));
            json.Writer.WriteBoolean("shown", row.IsShown);
            json.List("inserts", history.Incarnations.Items, incarnation => Dump(incarnation, rows, json));
            if (history.Deletes.Items.Length > 0)
            {
                json.Commits("deletes", history.Deletes.Items.Select(delete => delete.Commit));
            }
        });
        (json.Output.Since, json.Output.Origin) = (since, Commit.First);
    }

    private static void Dump(Incarnation<TRow, TMembers> incarnation, WrittenRecord rows, StateJson json)
    {
        json.Commit("commit", json.Output.Origin = incarnation.Insert);
        if (incarnation.IsSuperseded)
        {
            json.Writer.WriteBoolean("superseded", true);
            return;
        }

        if (incarnation.Marks.Items.Length > 0)
        {
            json.Slots<RowMark>("marks", incarnation.Marks.Items, mark => json.Writer.WriteString("mark", mark.ToString()));
        }

        if (incarnation.Touches.Items.Length > 0)
        {
            json.Slots<bool>("touches", incarnation.Touches.Items, isByChild => json.Writer.WriteBoolean("byChild", isByChild));
        }

        json.Members(incarnation.Members, rows, incarnation.Unknown);
    }
}
