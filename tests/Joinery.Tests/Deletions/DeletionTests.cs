namespace Joinery.Tests;

public class DeletionTests
{
    private static readonly Campus Initial = Campus.Empty.Put(new Faculty(1)).Put(new Faculty(2)).Put(new Lecturer(1, Faculty: 2)).Put(new Lecturer(2));

    private readonly Campus.Replica _a;
    private readonly Campus.Replica _b;
    private readonly Campus.Replica _c;

    public DeletionTests() => (_a, _b, _c) = Campuses.Enrolled(Initial, 3) is [var a, var b, var c] ? (a, b, c) : default;

    [Fact]
    public async Task A_row_goes_once_every_replica_has_seen_the_request()
    {
        var request = _a.RequestDeletion(faculties: [1]);
        var outcome = _a.Deletions.WaitAsync(request.Id);
        Fleet.Settle(_a, _b);

        Assert.Equal((DeletionStatus.Waiting, _a.Id, "Faculties[1]"), (_b.Deletions[request.Id].Status, request.Requester, Assert.Single(request.Rows).ToString()));
        Assert.Contains(1, _a.Value.Faculties.Keys);
        Assert.Contains("\"status\": \"Waiting\"", _b.State.ToJson());
        Assert.False(outcome.IsCompleted);

        Fleet.Settle(_a, _b, _c);

        Assert.Equal(DeletionStatus.Deleted, (await outcome).Status);
        Assert.Equal(DeletionStatus.Deleted, (await _c.Deletions.WaitAsync(request.Id)).Status);
        Assert.Equal(Initial.WithoutFaculty(1), _c.Value);
    }

    [Fact]
    public void A_replica_that_has_seen_the_request_takes_no_reference_and_no_write()
    {
        _a.RequestDeletion(faculties: [1], lecturers: [2]);
        _b.Merge(_a.State);
        Func<Campus, Campus>[] changes =
        [
            c => c.Put(new Lecturer(3, Faculty: 1)),
            c => c.Put(new Lecturer(1, Faculty: 1)),
            c => c.Put(new Lecturer(3, Sponsor: 2)),
            c => c.Put(new Handout(1, 2)),
            c => c.Put(new Faculty(1, Edits: 1)),
            c => c.WithoutFaculty(1).Put(new Faculty(1)),
        ];

        Assert.All(changes, change => Assert.Equal("SafeDelete", Assert.Throws<UpdateRefusedException>(() => _b.Update(change)).Rule));

        _b.Update(c => c.Put(new Lecturer(3, Faculty: 2)).WithoutFaculty(1));
        Assert.Contains("Faculty 1 waits to be deleted", Assert.Throws<UpdateRefusedException>(() => _b.Update(c => c.Put(new Faculty(1)))).Message);
    }

    [Theory]
    [InlineData("Lecturers[3]", "Lecturer 3 refers to Lecturer 2.")]
    [InlineData("Handouts[1]", "Handout 1 refers to Lecturer 2.")]
    [InlineData("Faculties[1]", "Faculty 1 refers to Lecturer 2.")]
    public void A_concurrent_reference_fails_the_request_and_the_row_is_usable_again(string child, string reason)
    {
        var id = _a.RequestDeletion(lecturers: [2]).Id;
        var referring = _c.Update(c => child[0] switch { 'L' => c.Put(new Lecturer(3, Sponsor: 2)), 'H' => c.Put(new Handout(1, 2)), _ => c.Put(new Faculty(1, Dean: 2)) });

        _a.Merge(_c.State);
        Assert.Equal(DeletionStatus.Failed, _a.Deletions[id].Status);
        Fleet.Settle(_a, _b, _c);

        Assert.Equal((DeletionStatus.Failed, child, reason), (_b.Deletions[id].Status, _b.Deletions[id].Child?.ToString(), _b.Deletions[id].Reason));
        Assert.Equal(referring, _b.Value);
        Assert.Contains(2, _b.Update(c => c.Put(new Handout(2, 2))).Handouts.Keys);
    }

    [Fact]
    public void A_cycle_goes_together_and_no_part_of_it_alone()
    {
        _a.Update(c => c.Put(new Faculty(2, Dean: 1)));
        var before = _a.State;

        Assert.Contains("Lecturer 1 refers to Faculty 2", Assert.Throws<UpdateRefusedException>(() => _a.RequestDeletion(faculties: [2])).Message);
        Assert.Contains("Faculty 2 refers to Lecturer 1", Assert.Throws<UpdateRefusedException>(() => _a.RequestDeletion(lecturers: [1])).Message);
        Assert.Same(before, _a.State);

        _a.RequestDeletion(faculties: [2, 2], lecturers: [1]);
        Fleet.Settle(_a, _b, _c);
        Assert.Equal(Initial.WithoutFaculty(2).WithoutLecturer(1), _b.Value);
    }

    [Fact]
    public void A_concurrent_update_does_not_undo_it_and_the_key_can_be_used_afterward()
    {
        _a.RequestDeletion(faculties: [1]);
        _b.Update(c => c.Put(new Faculty(1, Edits: 5)));
        Fleet.Settle(_a, _b, _c);
        Assert.DoesNotContain(1, _b.Value.Faculties.Keys);

        _b.Update(c => c.Put(new Faculty(1, Birth: 1)));
        Fleet.Settle(_a, _b, _c);
        Assert.Equal(new Faculty(1, Birth: 1), _a.Value.Faculties[1]);
    }

    [Fact]
    public void A_row_that_was_inserted_again_meanwhile_is_not_deleted()
    {
        var id = _a.RequestDeletion(faculties: [1]).Id;
        _b.Update(c => c.WithoutFaculty(1).Put(new Faculty(1, Birth: 7)));
        Fleet.Settle(_a, _b, _c);

        Assert.Equal("Faculty 1 was inserted again by a replica that had not seen the request.", _c.Deletions[id].Reason);
        Assert.Equal(7, _c.Value.Faculties[1].Birth);
    }

    [Fact]
    public void A_deleted_child_that_a_new_grandchild_revives_fails_the_request()
    {
        _a.Update(c => c.WithoutLecturer(1));
        var id = _a.RequestDeletion(faculties: [2]).Id;
        _b.Update(c => c.Put(new Faculty(1, Dean: 1)));
        _b.Merge(_a.State);

        Assert.Contains("Faculty 2 waits", Assert.Throws<UpdateRefusedException>(() => _b.Update(c => c.Put(new Lecturer(3, Faculty: 1)))).Message);
        Fleet.Settle(_a, _b, _c);
        Assert.Equal(new("Lecturers", "1"), _c.Deletions[id].Child);
    }

    [Fact]
    public void A_key_write_that_lost_does_not_stand_in_the_way()
    {
        _b.Update(c => c.Put(new Lecturer(3, Faculty: 1)));
        _c.Update(c => c.Put(new Lecturer(3, Faculty: 2)));
        _c.Update(c => c.Put(new Lecturer(3, Faculty: null)));
        _b.Merge(_c.State);
        _a.Merge(_b.State);
        var id = _a.RequestDeletion(faculties: [1]).Id;
        Fleet.Settle(_a, _b, _c);

        Assert.Equal((DeletionStatus.Deleted, null), (_b.Deletions[id].Status, _b.Value.Lecturers[3].Faculty));
    }

    [Fact]
    public void A_key_write_that_lost_fails_the_request_once_the_insert_that_won_is_deleted()
    {
        _b.Update(c => c.Put(new Lecturer(3, Faculty: 1)));
        _c.Update(c => c.Put(new Lecturer(3, Faculty: 2)));
        _c.Update(c => c.Put(new Lecturer(3, Faculty: null)));
        _a.Merge(_b.State.Merge(_c.State));
        var id = _a.RequestDeletion(faculties: [1]).Id;
        _c.Update(c => c.WithoutLecturer(3));
        Fleet.Settle(_a, _b, _c);

        Assert.Equal("Lecturer 3 refers to Faculty 1.", _b.Deletions[id].Reason);
    }

    [Fact]
    public void A_deleted_insert_whose_key_could_return_refuses_the_request()
    {
        _b.Update(c => c.Put(new Lecturer(3, Faculty: 2)));
        _c.Update(c => c.Put(new Lecturer(3, Faculty: 2)));
        _c.Update(c => c.Put(new Lecturer(3, Faculty: 1)));
        _c.Update(c => c.WithoutLecturer(3));
        Fleet.Settle(_a, _b, _c);

        Assert.Equal(2, _a.Value.Lecturers[3].Faculty);
        Assert.Contains("Lecturer 3 could refer to Faculty 1 again", Assert.Throws<UpdateRefusedException>(() => _a.RequestDeletion(faculties: [1])).Message);

        _a.Update(c => c.WithoutLecturer(3).Put(new Lecturer(3, Faculty: 2)));
        Assert.Equal(DeletionStatus.Waiting, _a.RequestDeletion(faculties: [1]).Status);
    }

    [Fact]
    public void A_child_that_a_delete_wins_key_has_hidden_does_not_stand_in_the_way()
    {
        _a.Update(c => c.WithoutLecturer(2));
        _b.Update(c => c.Put(new Lecturer(3, Faculty: 1, Sponsor: 2)));
        _a.Merge(_b.State);
        var id = _a.RequestDeletion(faculties: [1]).Id;
        Fleet.Settle(_a, _b, _c);

        Assert.Equal(DeletionStatus.Deleted, _c.Deletions[id].Status);
    }

    [Fact]
    public void Overlapping_requests_each_end_by_themselves()
    {
        var alone = _a.RequestDeletion(faculties: [1]).Id;
        var both = _b.RequestDeletion(faculties: [1], lecturers: [2]).Id;
        var again = _c.RequestDeletion(faculties: [1]).Id;
        _c.Update(c => c.Put(new Handout(1, 2)));
        Fleet.Settle(_a, _b, _c);

        Assert.Equal([DeletionStatus.Deleted, DeletionStatus.Failed, DeletionStatus.Deleted], new[] { alone, both, again }.Select(id => _a.Deletions[id].Status));
        Assert.Equal(Initial.WithoutFaculty(1).Put(new Handout(1, 2)), _a.Value);
    }

    [Fact]
    public async Task A_request_and_its_outcome_survive_restarts()
    {
        var id = _a.RequestDeletion(faculties: [1]).Id;
        _b.Merge(_a.State);
        var (a, b) = (Campuses.Restart(_a), Campuses.Restart(_b));
        var outcome = a.Deletions.WaitAsync(Assert.Single(a.Deletions).Id);

        Assert.Throws<UpdateRefusedException>(() => b.Update(c => c.Put(new Lecturer(3, Faculty: 1))));
        Fleet.Settle(a, b, _c);
        Assert.Equal(DeletionStatus.Deleted, (await outcome).Status);
        Assert.Equal(DeletionStatus.Deleted, Campuses.Restart(a).Deletions[id].Status);
    }

    [Fact]
    public void Retiring_the_requester_frees_the_rows()
    {
        var id = _a.RequestDeletion(faculties: [1]).Id;
        _b.Merge(_a.State);
        _b.Roster.Retire(_a.Id);
        Fleet.Settle(_b, _c);
        _c.Update(c => c.Put(new Lecturer(3, Faculty: 1)));
        _a.Merge(_c.State);

        Assert.Contains("was retired before it could finish", _a.Deletions[id].Reason);
        Assert.Equal(_c.Value, _a.Value);
    }

    [Fact]
    public void Retiring_a_lost_replica_lets_it_finish_and_that_replica_cannot_undo_it()
    {
        _c.Update(c => c.Put(new Lecturer(3, Faculty: 1)));
        _a.RequestDeletion(faculties: [1]);
        _a.Roster.Retire(_c.Id);
        Fleet.Settle(_a, _b);

        Assert.Equal(MergeRefusal.BeforeStablePoint, Assert.Throws<MergeRefusedException>(() => _b.Merge(_c.State)).Cause);
        Assert.DoesNotContain(1, _b.Value.Faculties.Keys);
    }

    [Fact]
    public async Task Only_the_requester_cancels_and_only_while_it_waits()
    {
        var (first, second) = (_a.RequestDeletion(faculties: [1]).Id, _a.RequestDeletion(lecturers: [2]).Id);
        _b.Merge(_a.State);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => _a.Deletions.WaitAsync(first, new(canceled: true)));

        Assert.Throws<UpdateRefusedException>(() => _b.Deletions.Cancel(first));
        Assert.Equal(DeletionStatus.Canceled, _a.Deletions.Cancel(first).Status);
        Fleet.Settle(_a, _b, _c);
        Assert.Equal(DeletionStatus.Deleted, _a.Deletions.Cancel(second).Status);
        Assert.Equal([first, second], _c.Deletions.Select(deletion => deletion.Id));
        Assert.Contains(3, _c.Update(c => c.Put(new Lecturer(3, Faculty: 1))).Lecturers.Keys);
    }

    [Fact]
    public void Compaction_forgets_the_requests_that_have_ended()
    {
        var id = _a.RequestDeletion(faculties: [1]).Id;
        var waiting = _a.State;
        Fleet.Settle(_a, _b, _c);
        _b.Compact();
        Fleet.Settle(_a, _b, _c);
        _c.Apply(waiting.ToBytes());

        Assert.Empty(_c.Deletions);
        Assert.Throws<KeyNotFoundException>(() => _c.Deletions[id]);
    }

    [Fact]
    public void Bad_requests_are_refused_and_change_nothing()
    {
        var before = _a.State;

        Assert.Throws<ArgumentException>(() => _a.RequestDeletion(faculties: []));
        Assert.Contains("no Faculty has the key 9", Assert.Throws<UpdateRefusedException>(() => _a.RequestDeletion(faculties: [1, 9])).Message);
        Assert.Contains("not enrolled", Assert.Throws<UpdateRefusedException>(() => _a.Fork().RequestDeletion(faculties: [1])).Message);
        Assert.Throws<KeyNotFoundException>(() => _a.Deletions.Cancel(Guid.Empty));
        Assert.Same(before, _a.State);
    }

    [Fact]
    public void A_request_whose_key_is_damaged_fails_and_deletes_nothing()
    {
        var sound = _a.AskWithoutRoster([new("Faculties", "1")]);
        var forged = sound with { Id = Guid.AllBitsSet, Commit = _b.NextCommit(_b.State.Snapshot, _b.WriteId), Rows = [sound.Rows[0] with { Name = new("Faculties", "2") }] };
        _a.Deletions.Cancel(sound.Id);
        _b.Step((state, value) => (state.With(state.Snapshot.With(forged)), value));
        Fleet.Settle(_a, _b, _c);

        Assert.Contains("names one key and holds another", _c.Deletions[forged.Id].Reason);
        Assert.Equal(Initial, _c.Value);
    }

    [Fact]
    public void A_replica_that_is_enrolled_alone_deletes_at_once()
    {
        var alone = Campuses.Enrolled(Initial, 1)[0];

        Assert.Equal(DeletionStatus.Deleted, alone.RequestDeletion(faculties: [1]).Status);
        Assert.Equal(Initial.WithoutFaculty(1), alone.Value);
    }
}
