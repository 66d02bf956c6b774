using Joinery.Runtime;

namespace Joinery.Tests;

/// <summary>Each commit here arrives in the last round in which a merge takes it. Enrolled replicas are never that late, so rounds are opened by hand.</summary>
public class RoundMarginTests
{
    [Theory]
    [InlineData(4)]
    [InlineData(5)]
    public void A_commit_is_stable_from_the_round_in_which_nothing_that_missed_it_can_arrive(int round)
    {
        var main = new Shop.Replica(Shop.Empty);
        var late = main.Fork();
        main.Update(shop => shop.Insert(new("first")));
        var version = main.Version;
        OpenUpTo(late, 1);
        main.Merge(late.State);
        OpenUpTo(late, 2);
        late.Update(shop => shop.Insert(new("late")));
        OpenUpTo(main, round);

        var isRefused = Record.Exception(() => Admit(late, main)) is MergeRefusedException { Cause: MergeRefusal.BeforeStablePoint };

        Assert.Equal((round == 5, round == 5), (isRefused, main.Roster.IsStable(version)));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    public void A_side_that_has_reached_a_round_by_itself_learns_from_changes_that_it_is_late(int round)
    {
        var main = new Shop.Replica(Shop.Empty);
        var late = main.Fork();
        late.Update(shop => shop.Insert(new("late")));
        OpenUpTo(main, 1);
        main.SendTo(late);
        OpenUpTo(main, 3);
        OpenUpTo(late, round);

        Assert.True(Assert.Throws<MergeRefusedException>(() => main.SendTo(late)).LateChanges.AreLocal);
    }

    [Fact]
    public void A_removal_stays_while_a_side_may_lack_an_add_that_it_beats()
    {
        var main = new Profile.Replica(new Profile());
        OpenUpTo(main, 2);
        var adder = main.Fork();
        main.Update(profile => profile with { Guests = ["eve"] });
        main.Update(profile => profile with { Guests = [] });
        OpenUpTo(adder, 3);
        adder.Update(profile => profile with { Guests = ["eve"] });
        OpenUpTo(main, 5);
        var behind = main.Fork();
        Admit(adder, main);

        CompactRoundZero(main);
        main.SendTo(behind);

        Assert.Empty(behind.Value.Guests);
    }

    // The track revives the album and its artist, but only for whoever lacks the album's second insert.
    [Fact]
    public void A_parent_stays_while_a_writer_may_show_it_for_a_key_that_an_insert_has_overwritten()
    {
        var main = new Music.Replica(Music.Initial);
        var tracker = main.Fork();
        main.Update(music => music with { Artists = music.Artists.Delete(1) });
        OpenUpTo(tracker, 1);
        tracker.Update(music => music with { Tracks = music.Tracks.Insert(new(1, 1)) });
        OpenUpTo(main, 3);
        var inserter = main.Fork();
        inserter.Update(music => music with { Albums = music.Albums.Insert(new(1, 2)) });
        Admit(tracker, main);
        OpenUpTo(main, 5);
        var writer = main.Fork();
        Admit(inserter, main);
        Assert.Equal((false, true), (main.Value.Artists.ContainsKey(1), writer.Value.Artists.ContainsKey(1)));

        CompactRoundZero(main);
        writer.Update(music => music with { Contracts = music.Contracts.Insert(new(1, 1)) });
        Admit(writer, main);

        Assert.Equal(("one", 1), (main.Value.Artists[1].Name, main.Value.Contracts.Count));
    }

    private static void Commit<T, TMembers, TState>(ReplicaBase<T, TMembers, TState> replica, Func<Snapshot<T, TMembers>, Commit, Snapshot<T, TMembers>> change)
        where TMembers : struct, IMembers<TMembers, T>
        where TState : ReplicaStateBase<T, TMembers, TState> =>
        replica.Step((state, value) => (state.With(change(state.Snapshot, replica.NextCommit(state.Snapshot, replica.WriteId))), value));

    private static void OpenUpTo<T, TMembers, TState>(ReplicaBase<T, TMembers, TState> replica, int round)
        where TMembers : struct, IMembers<TMembers, T>
        where TState : ReplicaStateBase<T, TMembers, TState>
    {
        while (replica.State.Snapshot.Roster.Round < round)
        {
            Commit(replica, (snapshot, commit) => snapshot.InNextRound(commit));
        }
    }

    private static void Admit<T, TMembers, TState>(ReplicaBase<T, TMembers, TState> sender, ReplicaBase<T, TMembers, TState> receiver)
        where TMembers : struct, IMembers<TMembers, T>
        where TState : ReplicaStateBase<T, TMembers, TState>
    {
        var latest = sender.Version.Find(sender.WriteId);
        Commit(receiver, (snapshot, commit) => snapshot.With(snapshot.Roster with { Rounds = snapshot.Roster.Rounds with { Admitted = new([latest]) } }, commit));
        receiver.Merge(sender.State);
    }

    private static void CompactRoundZero<T, TMembers, TState>(ReplicaBase<T, TMembers, TState> replica)
        where TMembers : struct, IMembers<TMembers, T>
        where TState : ReplicaStateBase<T, TMembers, TState>
    {
        OpenUpTo(replica, Rounds.SettledLag);
        Commit(replica, (snapshot, commit) => snapshot.With(snapshot.Roster with { Compaction = CompactionPlan.None.Asking(0) }, commit));
        Commit(replica, (snapshot, commit) => snapshot.AfterPass(_ => commit));
        Assert.Equal(Rounds.SettledLag, replica.State.CompactionMark);
    }
}
