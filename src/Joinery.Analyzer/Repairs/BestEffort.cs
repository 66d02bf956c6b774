namespace Joinery.Analyzer.Repairs;

internal static class BestEffort
{
    /// <summary>What a search finds before its budget ends or it fails. A verdict never depends on it, so it must not be lost with it.</summary>
    public static List<T> Collect<T>(Func<IEnumerable<T>> search, CancellationToken cancellation)
    {
        var found = new List<T>();
        try
        {
            foreach (var item in search())
            {
                found.Add(item);
            }
        }
        catch (Exception) when (!cancellation.IsCancellationRequested)
        {
            // Each item was proved before it was given.
        }

        return found;
    }
}
