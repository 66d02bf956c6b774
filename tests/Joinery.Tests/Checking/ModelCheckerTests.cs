using Checking;
using Joinery.Testing;

namespace Joinery.Tests.Checking;

public class ModelCheckerTests
{
    private static readonly CheckOptions AnyOrder = new() { Delivery = Delivery.AnyOrder };

    private static ModelChecker<Cells.Replica, Cells> Plain => ModelChecker.From(new Cells.Replica(new()));

    [Fact]
    public void Chapars_programs_pass_under_causal_delivery()
    {
        Assert.Equal(CheckOutcome.Passed, Chapar.Photo().Check().Outcome);
        Assert.Equal(CheckOutcome.Passed, Chapar.LostRing().Check().Outcome);
        Assert.Equal(CheckOutcome.Passed, Chapar.LinkedList().Check().Outcome);
    }

    [Fact]
    public void Chapars_programs_fail_without_it_by_a_shortest_schedule()
    {
        Assert.Equal("(any order);Alice;Alice;Bob<Alice#2;Bob;Bob", Chapar.Photo().Check(AnyOrder).Schedule);
        Assert.Equal("(any order);Alice;Alice;Bob<Alice#2;Bob;Bob;Carol<Alice#1;Carol<Bob#1;Carol;Carol", Chapar.LostRing().Check(AnyOrder).Schedule);
        Assert.Equal("(any order);Builder;Builder;Builder;Walker<Builder#3;Walker;Walker", Chapar.LinkedList().Check(AnyOrder).Schedule);
    }

    [Fact]
    public void A_failure_is_told_in_the_users_names_and_replays()
    {
        var result = Chapar.Photo().Check(AnyOrder);

        Assert.Equal(
            """
            Failed: Bob throws InvalidOperationException: The post is there, and its photo is not.
              From Wall(Photo = null, Post = null):
              1. Alice commits Alice#1: Photo = "me.jpg"
              2. Alice commits Alice#2: Post = "New photo!"
              3. Bob receives Alice#2 without Alice#1: Post = "New photo!"
              4. Bob reads Wall(Photo = null, Post = "New photo!")
              5. Bob reads Wall(Photo = null, Post = "New photo!")
              To run it again: Replay("(any order);Alice;Alice;Bob<Alice#2;Bob;Bob")
            """,
            System.Text.RegularExpressions.Regex.Replace(result.ToString(), @" \(Chapar.cs:\d+\)", ""));
        Assert.Contains("(Chapar.cs:", result.Steps[0]);
        Assert.Equal(result.ToString(), Chapar.Photo().Replay(result.Schedule).ToString());
        Assert.IsType<InvalidOperationException>(Assert.Throws<CheckFailedException>(() => Chapar.Photo().Verify(AnyOrder)).InnerException);
    }

    [Fact]
    public void A_replay_is_never_a_pass_and_refuses_a_schedule_that_does_not_fit()
    {
        Assert.Equal(CheckOutcome.NoFailureFound, Chapar.Photo().Replay("Alice;Bob;Bob").Outcome);
        Assert.Contains("step 3", Assert.Throws<ArgumentException>(() => Chapar.Photo().Replay("Alice;Alice;Bob<Alice#2")).Message);
    }

    [Fact]
    public void What_a_node_has_read_is_part_of_the_state()
    {
        // Both schedules reach the last read with the same replica, and only one has read 0 before.
        var result = Plain.Node("A", a => a.Update(c => c with { X = 1 })).Node("B", b => Assert.NotEqual((0, 1, 1), (b.Value.X, b.Value.X, b.Value.X))).Check();

        Assert.Equal("A;B;B<A#1;B;B", result.Schedule);
    }

    [Fact]
    public void Reads_of_the_state_see_deliveries_too() => Assert.Equal(
        CheckOutcome.Failed,
        Plain.Node("A", a => a.Update(c => c with { X = 1 })).Node("B", b => Assert.Equal(b.Version, b.State.Version)).Check().Outcome);

    [Fact]
    public void Concurrent_writes_are_stamped_in_every_order()
    {
        var ends = new HashSet<string>();
        void Push(Cells.Replica replica, int value) => replica.Update(c => c with { Last = c.Last.Push(value) });

        Plain.Node("A", a => Push(a, 1)).Node("B", b => Push(b, 2)).Node("C", c => Push(c, 3)).AtEnd(c => { ends.Add(string.Concat(c.Last)); }).Verify();

        Assert.Equal(["12", "13", "21", "23", "31", "32"], ends.Order());
    }

    [Fact]
    public void Invariants_and_rules_are_checked_on_merges_that_no_program_reads()
    {
        var spans = ModelChecker.From(new Span.Replica(new(1, 3)))
            .Node("A", a => a.Update(s => s.End >= 3 ? s with { Start = 3 } : s))
            .Node("B", b => b.Update(s => s.Start <= 2 ? s with { End = 2 } : s));
        var passing = Plain.Node("A", a =>
        {
            a.Update(c => c with { X = 1 });
            a.Update(c => c with { Y = 1 });
            a.Update(c => c with { X = 2 });
        });

        Assert.StartsWith("Failed: 'Span.StartsFirst' is broken.", spans.Check().ToString());
        Assert.Contains("A replica that holds A#1, B#1 shows Span(Start = 3, End = 2).", spans.Check().ToString());
        Assert.StartsWith("Failed: 'c => c.X != c.Y || c.X == 0' is false.", passing.Always(c => c.X != c.Y || c.X == 0).Check().ToString());
        Assert.Equal(CheckOutcome.Passed, passing.Always(c => c.X >= c.Y).AtEnd(c => c.X == 2).Check().Outcome);
        Assert.Contains("holds A#2 shows", passing.Always(c => c.X >= c.Y).Check(AnyOrder).ToString());
    }

    [Fact]
    public void In_any_order_an_update_of_a_row_still_waits_for_its_insert()
    {
        var checker = ModelChecker.From(new Shop.Replica(Shop.Empty)).Node("A", a =>
        {
            a.Update(shop => shop.Insert(new("pen", "old")));
            a.Update(shop => shop.Insert(new("ink")));
            a.Update(shop => shop.Update("pen", pen => pen with { Name = "new" }));
        });

        var result = checker.Node("B", b => Assert.False(b.Value is var shop && shop.Items.Count == 1 && shop.Items.Single().Name == "new")).Check(AnyOrder);

        Assert.Equal("(any order);A;A;A;B<A#1;B<A#3;B", result.Schedule);
    }

    [Fact]
    public void A_limit_is_never_a_pass()
    {
        var spinning = Plain.Node("A", a => a.Update(c => c with { X = 1 })).Node("B", b =>
        {
            while (b.Value.X == 0)
            {
            }
        });
        var endless = Plain.Node("A", a => Enumerable.Range(1, 65).ToList().ForEach(x => a.Update(c => c with { X = x })));
        var states = Chapar.LostRing().Check().States;

        Assert.Contains("'B' can take more than 20 steps", Assert.Throws<CheckFailedException>(() => spinning.Verify(new() { MaxStepsPerNode = 20 })).Message);
        Assert.Contains("more than 64 commits", endless.Check().ToString());
        Assert.Equal(CheckOutcome.Passed, Chapar.LostRing().Check(new() { MaxStates = (int)states }).Outcome);
        Assert.Equal(CheckOutcome.LimitReached, Chapar.LostRing().Check(new() { MaxStates = (int)states - 1 }).Outcome);
        Assert.Equal(CheckOutcome.LimitReached, Plain.Node("A", _ => Thread.Sleep(Timeout.Infinite)).Check(new() { Timeout = TimeSpan.FromMilliseconds(20) }).Outcome);
    }

    [Fact]
    public void The_users_replica_does_not_change()
    {
        var replica = new Cells.Replica(new());
        replica.Update(c => c with { X = 5 });
        var state = replica.State;

        ModelChecker.From(replica).Node("A", a => a.Update(c => c with { X = c.X + 1, First = a.NewId().ToString() })).AtEnd(c => c.X == 6).Verify();

        Assert.Same(state, replica.State);
    }
}
