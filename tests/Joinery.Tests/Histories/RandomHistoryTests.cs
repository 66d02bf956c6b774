using System.Collections.Immutable;

namespace Joinery.Tests;

/// <summary>Runs replicas through random commits and merges beside <see cref="History"/>. JOINERY_HISTORIES sets how many.</summary>
public class RandomHistoryTests
{
    private const int Steps = 50;

    [Fact]
    public void Replicas_show_what_their_history_specifies()
    {
        var count = int.TryParse(Environment.GetEnvironmentVariable("JOINERY_HISTORIES"), out var asked) ? asked : 200;
        var runs = Enumerable.Range(0, count).Select(seed => new Run(seed).Play()).ToList();

        // Guards against histories that never reach the hard cases.
        Assert.True(runs.Count(run => run.Revived) > count / 10);
        Assert.True(runs.Count(run => run.Doomed) > count / 10);
        Assert.True(runs.Count(run => run.Refused) > count / 10);
    }

    private sealed class Run(int seed)
    {
        private readonly Random _random = new(seed);
        private (bool Revived, bool Doomed, bool Refused) _met;

        public (bool Revived, bool Doomed, bool Refused) Play()
        {
            var first = new Step(-1, []);
            _ = new ExpectedCommit(new([]), first, CompanyEdits.InitialRows);
            var replicas = Enumerable.Range(0, 3 + (seed % 2)).Select(i => new Company.Replica(CompanyEdits.Apply(CompanyRows.Empty, CompanyEdits.InitialRows), Replicas.Frozen()) { Id = Replicas.Id(i) }).ToArray();
            var seen = replicas.Select(_ => ImmutableHashSet.Create(first)).ToArray();
            List<(Company.ReplicaState State, ImmutableHashSet<Step> Seen)> sent = [(replicas[0].State, seen[0])];
            for (var step = 0; step < Steps; step++)
            {
                var own = _random.Next(replicas.Length);
                if (_random.Next(3) == 0)
                {
                    var message = _random.Pick(sent[^Math.Min(sent.Count, 8)..]);
                    replicas[own].Merge(message.State);
                    seen[own] = seen[own].Union(message.Seen);
                }
                else
                {
                    seen[own] = Commit(replicas[own], new(own, seen[own]));
                }

                AssertShows(seen[own], replicas[own].Value);
                sent.Add((replicas[own].State, seen[own]));
            }

            AssertAnyOrderConverges([.. Enumerable.Range(0, 5).Select(_ => _random.Pick(sent))]);
            return _met;
        }

        private ImmutableHashSet<Step> Commit(Company.Replica replica, Step step)
        {
            var before = replica.State;
            var history = new History(step.Past);
            var edits = new CompanyEdits(_random, keys: 2 + (seed % 3)).Next(history.Shown);
            var expected = new ExpectedCommit(history, step, edits);
            if (expected.IsRefused)
            {
                _met.Refused = true;
                Assert.Equal("ForeignKey", Assert.Throws<UpdateRefusedException>(() => replica.Update(c => CompanyEdits.Apply(c, edits))).Rule);
            }
            else
            {
                AssertRows(expected.Result, replica.Update(c => CompanyEdits.Apply(c, edits)));
            }

            Assert.Equal(step.Events.Count == 0 ? CausalOrder.Equal : CausalOrder.Before, before.Compare(replica.State));
            return step.Events.Count == 0 ? step.Past : step.Past.Add(step);
        }

        private void AssertAnyOrderConverges((Company.ReplicaState State, ImmutableHashSet<Step> Seen)[] messages)
        {
            var merged = messages.Select(message => message.State).Aggregate((a, b) => a.Merge(b));
            AssertShows(messages.SelectMany(message => message.Seen).Distinct(), merged.Value);
            _random.Shuffle(messages);

            // Through the members, as a state skips the merge when one version holds the other.
            var members = messages.Select(message => message.State.Snapshot.Members).Aggregate((a, b) => Company.ReplicaMembers.Merge(b, a));
            Assert.Equal(merged.Value, Company.ReplicaMembers.Read(members));
            Assert.True(Company.ReplicaMembers.IsAtMost(members, merged.Snapshot.Members) && Company.ReplicaMembers.IsAtMost(merged.Snapshot.Members, members));
        }

        private void AssertShows(IEnumerable<Step> seen, Company value)
        {
            var history = new History(seen);
            AssertRows(history.Shown, value);
            _met.Revived |= history.Shown.Keys.Any(row => !history.IsAlive(row));
            _met.Doomed |= history.Doomed.Any(history.IsAlive);
        }

        private void AssertRows(Dictionary<RowId, PlainRow> expected, Company value) => CompanyEdits.AssertRows(expected, value, $"Seed {seed}");
    }
}
