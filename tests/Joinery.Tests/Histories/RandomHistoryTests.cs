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
        private readonly int _keys = 2 + (seed % 3);
        private (bool Revived, bool Doomed, bool Refused) _met;

        public (bool Revived, bool Doomed, bool Refused) Play()
        {
            (RowId Id, PlainRow Row)[] rows =
            [
                (new(0, 0), new(0, 1, null, null)), (new(0, 1), new(0, 1, 0, null)), (new(1, 0), new(0, 1, 1, null)),
                (new(2, 0), new(0, 1, 0, null)), (new(2, 1), new(0, 1, 0, 0)), (CompanyRows.SeatId(0, 1), new(0, 1, 0, 1)),
            ];
            var first = new Step(-1, []);
            _ = new ExpectedCommit(new([]), first, rows);
            var replicas = Enumerable.Range(0, 3 + (seed % 2)).Select(i => new Company.Replica(Apply(CompanyRows.Empty, rows), Replicas.Frozen()) { Id = Replicas.Id(i) }).ToArray();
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

        private static Company Apply(Company company, IEnumerable<(RowId Id, PlainRow? Row)> edits) => edits.Aggregate(company, (c, edit) => CompanyRows.Put(c, edit.Id, edit.Row));

        private ImmutableHashSet<Step> Commit(Company.Replica replica, Step step)
        {
            var before = replica.State;
            var history = new History(step.Past);
            var edits = Enumerable.Range(0, _random.Pick(1, 1, 2, 4)).SelectMany(_ => RandomEdits(history.Shown)).ToList();
            var expected = new ExpectedCommit(history, step, edits);
            if (expected.IsRefused)
            {
                _met.Refused = true;
                Assert.Equal("ForeignKey", Assert.Throws<UpdateRefusedException>(() => replica.Update(c => Apply(c, edits))).Rule);
            }
            else
            {
                AssertRows(expected.Result, replica.Update(c => Apply(c, edits)));
            }

            Assert.Equal(step.Events.Count == 0 ? CausalOrder.Equal : CausalOrder.Before, before.Compare(replica.State));
            return step.Events.Count == 0 ? step.Past : step.Past.Add(step);
        }

        private (RowId, PlainRow?)[] RandomEdits(Dictionary<RowId, PlainRow> shown)
        {
            var table = _random.Next(4);
            var keys = CompanyRows.Keys[table].Select(rule => RandomParent(rule, shown)).Append(null).ToArray();
            var id = table == CompanyRows.Seats ? CompanyRows.SeatId(keys[0].Value, keys[1].Value) : new(table, _random.Next(_keys));
            var fresh = new PlainRow(_random.Next(3), _random.Next(5), keys[0], keys[1]);
            return (shown.GetValueOrDefault(id), _random.Next(8)) switch
            {
                (null, _) => [(id, fresh)],
                (_, < 3) => [(id, null)],
                (_, 3) => [(id, null), (id, fresh)],
                (var row, 4) => [(id, row with { First = fresh.First })],
                (var row, 5) => [(id, row with { Second = fresh.Second })],
                (var row, _) => [(id, row with { Label = fresh.Label, Score = fresh.Score })],
            };
        }

        private int? RandomParent(KeyRule rule, Dictionary<RowId, PlainRow> shown)
        {
            var present = shown.Keys.Where(id => id.Table == rule.ParentTable).Select(id => id.Key).Order().ToList();
            return rule.IsNullable && (present.Count == 0 || _random.Next(3) == 0) ? null
                : present.Count == 0 || _random.Next(12) == 0 ? _random.Next(_keys)
                : _random.Pick(present);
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

        private void AssertRows(Dictionary<RowId, PlainRow> expected, Company value)
        {
            var rows = CompanyRows.Read(value);
            if (rows.Count != expected.Count || rows.Except(expected).Any())
            {
                Assert.Fail($"Seed {seed} lacks [{string.Join(", ", expected.Except(rows))}] and has [{string.Join(", ", rows.Except(expected))}].");
            }

            Assert.Equal(rows.Count, value.Units.Count + value.Teams.Count + value.People.Count + value.Seats.Count);
            Assert.DoesNotContain(rows.SelectMany(row => CompanyRows.Parents(row.Key, row.Value)), key => !rows.ContainsKey(key.Parent));
        }
    }
}
