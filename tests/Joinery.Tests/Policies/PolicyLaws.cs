using System.Collections.Immutable;
using Joinery.Runtime;

namespace Joinery.Tests;

/// <summary>Runs each policy's state through random histories. Clocks and values have few choices, so ties are common.</summary>
public class PolicyLaws
{
    private static readonly decimal[] Decimals = [0m, -0.0m, 1m, 1.0m, 1.00m, -2.5m, 7m];

    [Fact]
    public void Lww() => Check<LwwState<decimal, DecimalRules>, decimal, DecimalRules>(LwwState<decimal, DecimalRules>.Start, 0, (r, _) => r.Pick(Decimals));

    [Fact]
    public void ForeignKey() => Check<ForeignKeyState<int, PlainRules<int>>, int, PlainRules<int>>(ForeignKeyState<int, PlainRules<int>>.Start, 0, (r, _) => r.Next(3));

    [Fact]
    public void Fww() => Check<FwwState<decimal, DecimalRules>, decimal, DecimalRules>(FwwState<decimal, DecimalRules>.Start, 0, (r, _) => r.Pick(Decimals));

    [Fact]
    public void MaxWins() => Check<MaxWinsState<decimal, DecimalRules>, decimal, DecimalRules>(MaxWinsState<decimal, DecimalRules>.Start, -9, (r, _) => r.Pick(Decimals));

    [Fact]
    public void MinWins() => Check<MinWinsState<decimal?, NullableRules<decimal, DecimalRules>>, decimal?, NullableRules<decimal, DecimalRules>>(
        MinWinsState<decimal?, NullableRules<decimal, DecimalRules>>.Start, null, (r, _) => r.Next(8) == 0 ? null : r.Pick(Decimals));

    [Fact]
    public void EnableWins() => Check<EnableWinsState, bool, PlainRules<bool>>(EnableWinsState.Start, false, (r, _) => r.Next(2) == 0);

    [Fact]
    public void DisableWins() => Check<DisableWinsState, bool, PlainRules<bool>>(DisableWinsState.Start, false, (r, _) => r.Next(2) == 0);

    [Fact]
    public void Counter() => Check<CounterState<int>, int, PlainRules<int>>(CounterState<int>.Start, 3, (r, _) => r.Pick(0, 1, -4, int.MaxValue, int.MinValue));

    [Fact]
    public void DecimalCounter() => Check<DecimalCounterState, decimal, DecimalRules>(
        DecimalCounterState.Start, 3, (r, _) => r.Pick([.. Decimals, decimal.MaxValue, decimal.MinValue, 1m / 3]));

    [Fact]
    public void AddWins() => CheckSet(AddWinsState<decimal, DecimalRules>.Start);

    [Fact]
    public void RemoveWins() => CheckSet(RemoveWinsState<decimal, DecimalRules>.Start);

    [Fact]
    public void GrowOnly() => CheckSet(GrowOnlyState<decimal, DecimalRules>.Start);

    [Fact]
    public void Lattice() => Check<LatticeState<Peak, Peak.ReplicaRules>, Peak, Peak.ReplicaRules>(LatticeState<Peak, Peak.ReplicaRules>.Start, new(0), (r, _) => new(r.Next(5)));

    [Fact]
    public void MultiValue() => Check<MultiValueState<decimal, DecimalRules>, Siblings<decimal>>(
        MultiValueState<decimal, DecimalRules>.Start, 0m, (r, _) => r.Pick(Decimals), MultiValueState<decimal, DecimalRules>.Same);

    [Fact]
    public void Window() => Check<WindowState<int, PlainRules<int>>, Recent<int>>(
        (value, writer, member) => WindowState<int, PlainRules<int>>.Start(value, writer, member, 3),
        Recent<int>.Empty.Push(0),
        (r, recent) => Enumerable.Range(0, r.Pick(0, 1, 1, 2, 4)).Aggregate(recent, (pushed, _) => pushed.Push(r.Next(2))),
        WindowState<int, PlainRules<int>>.Same);

    [Theory]
    [InlineData(DeleteConflict.UpdateWins)]
    [InlineData(DeleteConflict.DeleteWins)]
    public void Table(DeleteConflict conflict) => Check<TableState<string, Item, Item.ReplicaMembers>, Table<string, Item>>(
        (value, writer, member) => TableState<string, Item, Item.ReplicaMembers>.Start(value, writer, member, conflict),
        Table<string, Item>.Empty.Insert(new("a")),
        (r, table) => (r.Pick("a", "b"), r.Next(4)) switch
        {
            (var key, 0) => table.Delete(key),
            (var key, > 1) when table.ContainsKey(key) => table.Update(key, item => item with { Stock = r.Next(3), Tags = [r.Pick("x", "y")], Prices = item.Prices.Push(1) }),
            (var key, _) => table.Delete(key).Insert(new(key, r.Pick("m", "n"), r.Next(3))),
        },
        TableState<string, Item, Item.ReplicaMembers>.Same);

    private static void CheckSet<TState>(Func<ImmutableHashSet<decimal>, Writer, string, TState> start) =>
        Check<TState, ImmutableHashSet<decimal>, SetRules<decimal, DecimalRules>>(start, [1m], (r, set) => set.Remove(r.Pick(Decimals)).Add(r.Pick(Decimals)));

    private static void Check<TState, T, TRules>(Func<T, Writer, string, TState> start, T initial, Func<Random, T, T> change)
        where TRules : IValueRules<T> => Check(start, initial, change, TRules.Same);

    // The states share their members' names but no interface, hence dynamic.
    private static void Check<TState, T>(Func<T, Writer, string, TState> start, T initial, Func<Random, T, T> change, Func<T, T, bool> same)
    {
        static T Read(TState state) => ((dynamic)state).Value;
        static TState Merge(TState a, TState b) => ((dynamic)a).Merge(b);
        static bool IsAtMost(TState a, TState b) => ((dynamic)a).IsAtMost(b);
        void AssertEqual(TState a, TState b) => Assert.True(IsAtMost(a, b) && IsAtMost(b, a) && same(Read(a), Read(b)), $"{Read(a)} is not {Read(b)}");

        for (var seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            var states = Enumerable.Repeat(start(initial, Writer.First, "member"), 3).ToArray();
            var versions = Enumerable.Repeat(ReplicaVersion.None, 3).ToArray();
            List<TState> reached = [states[0]];
            for (var step = 0; step < 25; step++)
            {
                int own = random.Next(3), other = random.Next(3);
                var before = states[own];
                if (random.Next(3) == 0)
                {
                    (states[own], versions[own]) = (Merge(before, states[other]), versions[own].Merge(versions[other]));
                }
                else
                {
                    var commit = versions[own].NextCommit(Replicas.Id(own), random.Next(3));
                    var value = change(random, Read(before));
                    if (TryWrite(ref states[own], value, commit))
                    {
                        versions[own] = versions[own].With(commit);
                        Assert.True(same(value, Read(states[own])), $"{value} reads back as {Read(states[own])}");
                    }
                }

                Assert.True(IsAtMost(before, states[own]));
                reached.Add(states[own]);
                TState a = random.Pick(reached), b = random.Pick(reached), c = random.Pick(reached), merged = Merge(a, b);
                AssertEqual(a, Merge(a, a));
                AssertEqual(merged, Merge(b, a));
                AssertEqual(Merge(merged, c), Merge(a, Merge(b, c)));
                Assert.True(IsAtMost(a, merged) && IsAtMost(b, merged));
                Assert.Equal(IsAtMost(a, c) && IsAtMost(b, c), IsAtMost(merged, c));
            }
        }
    }

    private static bool TryWrite<TState, T>(ref TState state, T value, Commit commit)
    {
        try
        {
            state = ((dynamic)state).Write(value, new Writer(commit, Commit.First), "member");
            return true;
        }
        catch (UpdateRefusedException refusal) when (refusal.Rule is "MaxWins" or "MinWins" or "GrowOnly" or "Lattice")
        {
            return false;
        }
    }
}
