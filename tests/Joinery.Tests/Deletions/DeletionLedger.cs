namespace Joinery.Tests;

/// <summary>Records a history, and checks the promises of safe deletion from values and versions alone.</summary>
internal sealed class DeletionLedger(string place)
{
    private readonly List<Campus.ReplicaState> _states = [];
    private readonly List<ReplicaVersion> _births = [ReplicaVersion.None];
    private readonly List<(Deletion Deletion, Campus.ReplicaState Before, Campus.ReplicaState After)> _deletes = [];

    public Dictionary<Guid, DeletionStatus> Outcomes { get; } = [];

    public IReadOnlyList<Campus.ReplicaState> States => _states;

    /// <summary>Makes a random commit. Gives false if it is refused.</summary>
    public bool TryChange(Campus.Replica replica, Random random)
    {
        _births.Add(replica.Version);
        return Try(() => replica.Update(campus => CampusRows.Change(campus, random, _births.Count - 1)));
    }

    public static bool Try(Action change)
    {
        try
        {
            change();
            return true;
        }
        catch (UpdateRefusedException)
        {
            return false;
        }
    }

    /// <summary>Notes a replica's state, given what it would be without the commits that it has just added by itself.</summary>
    public void Note(Campus.Replica replica, Campus.ReplicaState before)
    {
        var expected = CampusRows.Of(before.Value).Keys.ToHashSet();
        foreach (var ended in replica.Deletions.Where(deletion => deletion.Status != DeletionStatus.Waiting))
        {
            if (Outcomes.TryAdd(ended.Id, ended.Status) && ended.Status == DeletionStatus.Deleted)
            {
                _deletes.Add((ended, before, replica.State));
                expected.ExceptWith(ended.Rows);
            }

            Assert.True(Outcomes[ended.Id] == ended.Status, $"{place}: replicas disagree on {ended}");
        }

        var rows = CampusRows.Of(replica.Value);
        Assert.True(expected.SetEquals(rows.Keys), $"{place}: {before.Value} became {replica.Value}");
        Assert.True(rows.Values.All(row => row.Parents.All(rows.ContainsKey)), $"{place}: an orphan in {replica.Value}");
        if (!_states.Contains(replica.State))
        {
            _states.Add(replica.State);
        }
    }

    /// <summary>What a lost replica decided and told nobody is lost with it.</summary>
    public void Lose(Campus.Replica lost, List<Campus.Replica> others)
    {
        foreach (var deletion in lost.Deletions.Where(deletion => others.TrueForAll(other => other.Deletions.Find(deletion.Id) is null or { Status: DeletionStatus.Waiting })))
        {
            Outcomes.Remove(deletion.Id);
            _deletes.RemoveAll(delete => delete.Deletion.Id == deletion.Id);
        }
    }

    /// <summary>Meets each delete with every state that any replica ever had.</summary>
    public void CheckDeletes()
    {
        foreach (var (deletion, before, after) in _deletes)
        {
            var group = deletion.Rows;
            bool HasSeen(ReplicaVersion version) => after.Version.IsAtMost(version);
            foreach (var state in _states)
            {
                if (TryMerge(after, state) is not { } merged)
                {
                    continue;
                }

                var back = CampusRows.Of(merged.Value).Where(row => group.Contains(row.Key) && !HasSeen(_births[row.Value.Birth]));
                Assert.False(back.Any(), $"{place}: {string.Join(", ", group)} were deleted, yet {merged.Value}");

                var spared = HasSeen(state.Version) ? [] : CampusRows.Of(TryMerge(before, state)!.Value);
                Assert.False(spared.Any(row => !group.Contains(row.Key) && row.Value.Parents.Any(group.Contains)), $"{place}: {string.Join(", ", group)} had a child.");
            }
        }
    }

    /// <summary>Null where one side has commits of a retired replica that the other can no longer take.</summary>
    public static Campus.ReplicaState? TryMerge(Campus.ReplicaState mine, Campus.ReplicaState theirs)
    {
        try
        {
            return mine.Merge(theirs);
        }
        catch (MergeRefusedException refusal) when (refusal.Cause == MergeRefusal.BeforeStablePoint)
        {
            return null;
        }
    }
}
