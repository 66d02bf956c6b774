namespace Joinery.Runtime;

/// <summary>The section of a message that holds requests for deletion. Each travels whole.</summary>
internal static class DeletionBytes
{
    /// <summary>Writes the section with this number, if the receiver lacks any of it.</summary>
    public static void Encode(DeletionLog log, int section, StateWriter output)
    {
        if (log.Records.Root is null || CommitSummary.Changed(log.Records, output.Since) is not { Count: > 0 } changed)
        {
            return;
        }

        output.Count(section);
        output.Count(changed.Count);
        changed.ForEach(record => Encode(record, output));
    }

    public static DeletionLog Apply(DeletionLog log, StateReader input)
    {
        for (var count = input.Count(); count > 0; count--)
        {
            // One that the receiver has seen and lacks was compacted away.
            var record = Decode(input, out var isNews);
            log = isNews ? log.Merge(record) : log;
        }

        return log;
    }

    private static void Encode(DeletionRecord record, StateWriter output)
    {
        output.Id(record.Id);
        output.Identity(record.Requester);
        output.Stamp(record.Commit);
        output.Count((int)(record.Outcome?.Status ?? DeletionStatus.Waiting));
        if (record.Outcome is { } outcome)
        {
            Encode(outcome, output);
        }

        output.Count(record.Rows.Length);
        foreach (var row in record.Rows)
        {
            Encode(row.Name, output);
            if (record.Outcome is null)
            {
                output.Count(row.Key.Length);
                output.Raw(row.Key);
                output.Count(row.Inserts.Length);
                Array.ForEach(row.Inserts, insert => output.Stamp(insert));
            }
        }
    }

    private static void Encode(DeletionOutcome outcome, StateWriter output)
    {
        output.Stamp(outcome.Commit);
        if (outcome.Status == DeletionStatus.Failed)
        {
            output.String(outcome.Reason);
            output.Flag(outcome.Child is not null);
        }

        if (outcome.Child is { } child)
        {
            Encode(child, output);
        }
    }

    private static void Encode(RowName row, StateWriter output)
    {
        output.String(row.Table);
        output.String(row.Key);
    }

    private static DeletionRecord Decode(StateReader input, out bool isNews)
    {
        input.HasNews = false;
        var (id, requester, commit) = (input.Id(), input.Identity(), input.Stamp());
        var status = (DeletionStatus)input.Unsigned((ulong)DeletionStatus.Canceled);
        var outcome = status == DeletionStatus.Waiting ? null : DecodeOutcome(status, input);
        ByteReader.Require(commit.HasWriter && (outcome is null || outcome.Commit.Time > commit.Time), "a deletion ends before it is asked for");
        isNews = input.HasNews;

        var rows = new List<RequestedRow>();
        for (var count = input.Count(); count > 0; count--)
        {
            var name = DecodeName(input);
            ByteReader.Require(rows.Count == 0 || RowName.Compare(rows[^1].Name, name) < 0, "the rows of a deletion are out of order");
            rows.Add(outcome is null ? new(name, input.Take(input.Count()).ToArray(), [.. Enumerable.Range(0, input.Count()).Select(_ => input.Stamp())]) : new(name, [], []));
        }

        ByteReader.Require(rows.Count > 0, "a deletion has no rows");
        return new(id, commit, requester, [.. rows], outcome);
    }

    private static DeletionOutcome DecodeOutcome(DeletionStatus status, StateReader input) => status == DeletionStatus.Failed
        ? new(input.Stamp(), status, DecodeText(input), input.Flag() ? DecodeName(input) : null)
        : new(input.Stamp(), status);

    private static RowName DecodeName(StateReader input) => new(DecodeText(input), DecodeText(input));

    private static string DecodeText(StateReader input) => input.String() ?? throw MergeRefusedException.Damaged("a text of a deletion is null");
}
