using Xunit.Abstractions;

namespace Joinery.Sync.Tests.Faults;

/// <summary>Adds what the processes have logged to a test's output.</summary>
public abstract class FaultTests(Venue venue, ITestOutputHelper output) : IDisposable
{
    private protected Venue Venue => venue;

    private protected Office North => venue.North;

    private protected Office South => venue.South;

    private protected Promises Promises => venue.Promises;

    public void Dispose()
    {
        output.WriteLine(string.Join('\n', venue.Log.Where(line => !line.Contains("   at ", StringComparison.Ordinal))));
        GC.SuppressFinalize(this);
    }
}
