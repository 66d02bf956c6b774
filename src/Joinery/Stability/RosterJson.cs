namespace Joinery.Runtime;

/// <summary>The roster in a dump of a state.</summary>
internal static class RosterJson
{
    public static void Dump(RosterState roster, StateJson json)
    {
        if (roster.IsEmpty)
        {
            return;
        }

        var writer = json.Writer;
        json.Object("roster", () =>
        {
            writer.WriteNumber("round", roster.Round);
            writer.WriteNumber("compactedInRound", roster.Compaction.Passed);
            writer.WriteBoolean("compacting", roster.Compaction.IsUnderWay);
            json.List("enrolled", roster.Enrolled.Items, replica =>
            {
                writer.WriteString("id", replica.Id);
                writer.WriteNumber("acknowledgedRound", replica.Round);
            });
            json.List("retired", roster.Retired.Items, retirement =>
            {
                writer.WriteString("id", retirement.Id);
                writer.WriteString("heir", retirement.Heir);
                writer.WriteBoolean("stable", roster.IsStable(retirement.Commit));
            });
        });
    }
}
