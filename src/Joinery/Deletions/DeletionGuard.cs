namespace Joinery.Runtime;

/// <summary>Refuses a commit that could keep a row which waits to be deleted, or bring it back afterward.</summary>
/// <remarks>A row that is written keeps all its ancestors, so it is not enough to look at the keys that the commit wrote.</remarks>
internal static class DeletionGuard
{
    public static void Check(DeletionLog log, TableList before, TableList after, Commit commit)
    {
        var seen = new HashSet<LinkedRow>();
        var pending = new Stack<LinkedRow>();
        foreach (var upheld in after.Tables.Zip(before.Tables).SelectMany(tables => tables.First.UpheldBy(commit, tables.Second)).Where(seen.Add))
        {
            for (pending.Push(upheld); pending.TryPop(out var row);)
            {
                if (after.NameOf(row) is var name && log.Holding(name) is { } request)
                {
                    throw DeletionRefusals.Of(
                        name.Table,
                        $"{row.KeyText} waits to be deleted, so neither it nor a row that refers to it can be written until the request {request.Id} has ended.");
                }

                foreach (var parent in row.Parents.Where(seen.Add))
                {
                    pending.Push(parent);
                }
            }
        }
    }
}
