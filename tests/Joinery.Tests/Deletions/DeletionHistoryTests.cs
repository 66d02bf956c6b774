using System.Globalization;
using Joinery.Runtime;

namespace Joinery.Tests;

/// <summary>No deletion is undone or meets a child, in seeded histories. JOINERY_HISTORIES sets how many.</summary>
public class DeletionHistoryTests
{
    private static readonly int Runs = int.Parse(Environment.GetEnvironmentVariable("JOINERY_HISTORIES") ?? "12", CultureInfo.InvariantCulture);
    private static readonly Campus Initial = Campus.Empty.Put(new Faculty(0)).Put(new Faculty(1)).Put(new Lecturer(0, Faculty: 0));

    [Fact]
    public void With_restarts_retiring_and_compaction_every_request_ends_and_keeps_its_promise() => Play(Runs, (random, ledger) =>
    {
        const int Steps = 200;
        var replicas = Campuses.Enrolled(Initial, 3).ToList();
        for (var step = 0; step < Steps; step++)
        {
            var own = random.Next(replicas.Count);
            var replica = replicas[own];
            var merged = default(Campus.ReplicaState);
            switch (random.Next(100))
            {
                case < 25:
                    ledger.TryChange(replica, random);
                    break;
                case < 30 when CampusRows.Group(replica.Value, random) is { Count: > 0 } group:
                    DeletionLedger.Try(() => replica.RequestDeletion(KeysIn(group, "Faculties"), KeysIn(group, "Lecturers")));
                    break;
                case 30 when replica.Deletions.LastOrDefault() is { } last:
                    DeletionLedger.Try(() => replica.Deletions.Cancel(last.Id));
                    break;
                case 31:
                    replica = replicas[own] = Campuses.Restart(replica);
                    replica.WriteId = Replicas.Id(10 + step);
                    break;
                case 32:
                    merged = replica.State;
                    replica.Compact();
                    break;
                case 33 when replicas.Count > 2 && random.Next(3) == 0:
                    replicas.RemoveAt(own);
                    ledger.Lose(replica, replicas);
                    (replica, merged) = (replicas[0], replicas[0].State);
                    replica.Roster.Retire(Replicas.Id(own));
                    break;
                default:
                    merged = Send(random.Pick(replicas).State, replica, random);
                    break;
            }

            ledger.Note(replica, merged ?? replica.State);
        }

        Fleet.Settle([.. replicas]);
        Assert.DoesNotContain(replicas[0].Deletions, deletion => deletion.Status == DeletionStatus.Waiting);
    });

    // Rounds make a commit stable long after it is. Here it counts as stable at the first moment at which that is true.
    [Fact]
    public void The_promise_needs_no_more_than_stability() => Play(Runs * 4, (random, ledger) =>
    {
        const int Steps = 90;
        var replicas = Campuses.Start(Initial, 3).ToList();
        for (var step = 0; step < Steps; step++)
        {
            var replica = random.Pick(replicas);
            switch (random.Next(20))
            {
                case < 9:
                    ledger.TryChange(replica, random);
                    break;
                case < 11 when CampusRows.Group(replica.Value, random) is { Count: > 0 } group:
                    DeletionLedger.Try(() => replica.AskWithoutRoster(group));
                    break;
                default:
                    replica.Merge(random.Next(2) == 0 ? random.Pick(replicas).State : random.Pick([replica.State, .. ledger.States.TakeLast(10)]));
                    break;
            }

            ledger.Note(replica, replica.State);
            foreach (var request in replica.State.Snapshot.Deletions.Waiting.Where(request => request.Requester == replica.Id && random.Next(3) > 0))
            {
                var before = replica.State;
                bool IsStable(Commit commit) => !commit.HasWriter || (replicas.TrueForAll(other => other.Version.Includes(commit))
                    && ledger.States.All(state => state.Version.Includes(commit) || state.Version.IsAtMost(before.Version)));
                replica.Decide(request, IsStable);
                ledger.Note(replica, before);
            }
        }
    });

    private static void Play(int runs, Action<Random, DeletionLedger> play)
    {
        var outcomes = new List<DeletionStatus>();
        for (var seed = 0; seed < runs; seed++)
        {
            var ledger = new DeletionLedger($"Seed {seed}");
            play(new(seed), ledger);
            ledger.CheckDeletes();
            outcomes.AddRange(ledger.Outcomes.Values);
        }

        var (deleted, failed) = (outcomes.Count(status => status == DeletionStatus.Deleted), outcomes.Count(status => status == DeletionStatus.Failed));
        Assert.True(deleted > runs / 2 && failed > runs / 2, $"Only {deleted} were deleted and {failed} failed.");
    }

    private static IEnumerable<int> KeysIn(IEnumerable<RowName> group, string table) => group.Where(row => row.Table == table).Select(CampusRows.KeyOf);

    // Changes must do to the requests what a merge does.
    private static Campus.ReplicaState Send(Campus.ReplicaState sender, Campus.Replica receiver, Random random)
    {
        var (merged, changes) = (receiver.State.Merge(sender), sender.ChangesSince(random.Pick(receiver.Version, receiver.Version, ReplicaVersion.None)));
        var applied = receiver.State.Apply(changes);
        Assert.Equal(merged.ToBytes(), applied.ToBytes());
        receiver.Apply(changes);
        return merged;
    }
}
