namespace Joinery.Tests;

public class LockTests
{
    private static readonly Dictionary<string, Func<Logbook.Replica, int, Task>> Calls = new()
    {
        ["alone"] = (replica, id) => replica.AloneAsync(id),
        ["for 1.0"] = (replica, id) => replica.AloneForAsync(id, 1.0m),
        ["for 1.00"] = (replica, id) => replica.AloneForAsync(id, 1.00m),
        ["for 10"] = (replica, id) => replica.AloneForAsync(id, 10m),
        ["for null"] = (replica, id) => replica.AloneForAsync(id, null),
        ["share"] = (replica, id) => replica.ShareAsync(id),
        ["other mode"] = (replica, id) => replica.ShareOtherwiseAsync(id),
        ["1..3"] = (replica, id) => replica.SpanAsync(id, 1, 3),
        ["2..4"] = (replica, id) => replica.SpanAsync(id, 2, 4),
        ["3..5"] = (replica, id) => replica.SpanAsync(id, 3, 5),
        ["a, b"] = (replica, id) => replica.BothAsync(id),
        ["b, a"] = (replica, id) => replica.BothReversedAsync(id),
    };

    public static TheoryData<string, string> Exclusions => new()
    {
        { "alone", "alone" }, { "alone", "share" }, { "1..3", "alone" }, { "share", "other mode" }, { "share", "1..3" },
        { "1..3", "2..4" }, { "for 1.0", "for 1.00" }, { "for null", "for null" }, { "a, b", "b, a" },
    };

    [Theory]
    [MemberData(nameof(Exclusions))]
    public async Task A_call_that_is_overtaken_by_one_that_it_excludes_runs_again(string first, string second) =>
        Assert.Equal([2], (await OvertakeAsync(first, second)).Entries[1].Seen.AsEnumerable());

    [Theory]
    [InlineData("share", "share")]
    [InlineData("other mode", "other mode")]
    [InlineData("1..3", "3..5")]
    [InlineData("for 1.0", "for 10")]
    [InlineData("for null", "for 10")]
    [InlineData("alone", "for 10")]
    public async Task Calls_that_do_not_exclude_each_other_stay_concurrent(string first, string second) =>
        Assert.False((await OvertakeAsync(first, second)).AreOrdered(1, 2));

    [Theory]
    [MemberData(nameof(Exclusions))]
    public async Task Of_racing_calls_that_exclude_each_other_one_has_seen_the_other(string even, string odd)
    {
        const int Threads = 6, Rounds = 10;
        var founder = new Logbook.Replica(Logbook.Empty);
        Logbook.Replica[] replicas = [founder, founder.Fork(), founder.Fork()];
        foreach (var replica in replicas)
        {
            replica.Intercept().BeforeWrite = () => Thread.Sleep(1);
        }

        await Races.RunAsync(Threads, async thread =>
        {
            for (var id = thread; id < Threads * Rounds; id += Threads)
            {
                await Calls[thread % 2 == 0 ? even : odd](replicas[thread / 2], id);
            }
        });

        var log = await founder.SyncAsync();
        Assert.Equal(Threads * Rounds, log.Entries.Count);
        Assert.All(log.Entries.Keys.Where(id => id % 2 == 0), a => Assert.All(log.Entries.Keys.Where(id => id % 2 == 1), b => Assert.True(log.AreOrdered(a, b))));
    }

    [Fact]
    public async Task Racing_withdrawals_take_exactly_what_there_is()
    {
        var founder = new Bank.Replica(new(100));
        var paid = 0;
        await Races.RunAsync(4, async _ =>
        {
            var replica = founder.Fork();
            while (await Races.SucceedsAsync(replica.WithdrawAsync(1)))
            {
                Interlocked.Increment(ref paid);
            }
        });

        Assert.Equal((100, 0), (paid, (await founder.SyncAsync()).Balance));
    }

    [Fact]
    public async Task A_locked_call_sees_the_lock_free_past_of_earlier_ones_even_if_it_is_refused()
    {
        var a = new Bank.Replica(new(0));
        var b = a.Fork();
        a.Deposit(10);
        await a.WithdrawAsync(3);

        await Assert.ThrowsAsync<UpdateRefusedException>(() => b.WithdrawAsync(8));
        Assert.Equal(a.State, b.State);
    }

    [Fact]
    public async Task Calls_in_a_row_add_one_id_to_the_version_and_keep_their_local_members()
    {
        var replica = new Bank.Replica(new(100));
        for (var amount = 1; amount <= 5; amount++)
        {
            await replica.WithdrawAsync(amount);
        }

        Assert.Matches(@"^\{\w+: \d+\}$", replica.Version.ToString());
        Assert.Equal((5, 0), (replica.Value.LastWithdrawal, replica.State.Value.LastWithdrawal));
    }

    [Fact]
    public async Task Founders_do_not_merge_or_share_a_coordinator()
    {
        var a = new Bank.Replica(new(10));
        var b = new Bank.Replica(new(10)) { Coordinator = a.Coordinator };
        await a.WithdrawAsync(1);

        Assert.Contains("lineages", Assert.Throws<MergeRefusedException>(() => b.Merge(a.State)).Message, StringComparison.Ordinal);
        await Assert.ThrowsAsync<MergeRefusedException>(() => b.WithdrawAsync(1));
        Assert.Equal(10, b.Value.Balance);
    }

    [Fact]
    public async Task A_lineage_refuses_a_second_coordinator()
    {
        var a = new Bank.Replica(new(10)) { Coordinator = new InProcessCoordinator<Bank.ReplicaState>() };
        var b = a.Fork();
        b.Coordinator = new InProcessCoordinator<Bank.ReplicaState>();
        await a.WithdrawAsync(10);

        await Assert.ThrowsAsync<InvalidOperationException>(() => b.WithdrawAsync(10));
        Assert.Equal(10, b.Value.Balance);
    }

    [Fact]
    public async Task New_ids_never_repeat()
    {
        var founder = new Shop.Replica(Shop.Empty);
        Shop.Replica[] replicas = [founder, founder.Fork()];
        var ids = new Guid[4][];
        await Races.RunAsync(ids.Length, thread => Task.FromResult(ids[thread] = [.. Enumerable.Range(0, 5000).Select(_ => replicas[thread % 2].NewId())]));

        Assert.Equal(20_000, ids.SelectMany(made => made).Distinct().Count());
    }

    private static async Task<Logbook> OvertakeAsync(string first, string second)
    {
        var a = new Logbook.Replica(Logbook.Empty);
        var b = a.Fork();
        var held = a.Intercept().HoldNextWrite();
        var slow = Calls[first](a, 1);
        await Calls[second](b, 2);
        await held.PassAsync();
        await slow;
        return await a.SyncAsync();
    }
}
