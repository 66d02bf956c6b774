using Joinery.Runtime;

namespace Joinery.Testing;

/// <summary>Watches a replica that a check has started from. A program that used it, in place of its own copy, would escape the schedule.</summary>
internal sealed class Tripwire : IReplicaProbe
{
    public static Tripwire Instance { get; } = new();

    public void BeforeAccess(bool isChange)
    {
        if (Worker.Current is { Running: { } run } worker)
        {
            throw worker.Refuse(run.Mistake("uses a replica that was passed to From. Use the one that the program is given."));
        }
    }
}
