namespace Joinery.Runtime;

/// <summary>The requests for deletion in a state's JSON dump.</summary>
internal static class DeletionJson
{
    public static void Dump(DeletionLog log, StateJson json)
    {
        if (CommitSummary.Changed(log.Records, json.Output.Since) is not { Count: > 0 } changed)
        {
            return;
        }

        json.List("deletions", changed, record =>
        {
            json.Writer.WriteString("id", record.Id);
            json.Writer.WriteString("requester", record.Requester);
            json.Commit("asked", record.Commit);
            json.List("rows", record.Rows, row => Dump(row.Name, json));
            json.Writer.WriteString("status", (record.Outcome?.Status ?? DeletionStatus.Waiting).ToString());
            if (record.Outcome is { } outcome)
            {
                json.Commit("ended", outcome.Commit);
                json.Writer.WriteString("reason", outcome.Reason);
            }
        });
    }

    private static void Dump(RowName row, StateJson json)
    {
        json.Writer.WriteString("table", row.Table);
        json.Writer.WriteString("key", row.Key);
    }
}
