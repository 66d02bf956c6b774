using Joinery.Runtime;

namespace Joinery.Tests;

/// <summary>
/// A stable request is not enough. In each run here all have seen the request and the requester has every commit so far,
/// yet one replica lacks a commit, and so can still bring a child back.
/// </summary>
public class DeletionWaitTests
{
    private static readonly Campus Initial = Campus.Empty.Put(new Faculty(1)).Put(new Lecturer(1)).Put(new Lecturer(2));

    private readonly Campus.Replica[] _all = Campuses.Start(Initial, 4);

    private Campus.Replica Requester => _all[0];

    private Campus.Replica Behind => _all[1];

    private Campus.Replica Other => _all[2];

    [Fact]
    public void It_waits_for_a_move_and_delete_that_an_update_could_revive()
    {
        Other.Update(c => c.Put(new Lecturer(1, Faculty: 1)));
        Other.Update(c => c.WithoutLecturer(1));

        AssertWaits(then: c => c.Put(new Handout(1, 1)));
    }

    [Fact]
    public void It_waits_for_an_insert_that_lost_to_one_which_could_be_deleted()
    {
        Other.Update(c => c.Put(new Lecturer(3, Faculty: 1)));
        _all[3].Update(c => c.Put(new Lecturer(3)));
        Behind.Merge(_all[3].State);

        AssertWaits(then: c => c.WithoutLecturer(3));
    }

    [Fact]
    public void It_waits_for_the_delete_that_hides_a_child_whose_ancestor_could_be_moved()
    {
        Other.Update(c => c.WithoutLecturer(2));
        Behind.Update(c => c.Put(new Lecturer(1, Sponsor: 2)).Put(new Lecturer(3, Faculty: 1, Sponsor: 1)));
        _all[3].Merge(Behind.State);
        Other.Merge(Behind.State);

        AssertWaits(then: c => c.Put(new Lecturer(1, Sponsor: null)));
    }

    private void AssertWaits(Func<Campus, Campus> then)
    {
        var request = Requester.AskWithoutRoster([new("Faculties", "1")]);
        Array.ForEach(_all, replica => replica.Merge(Requester.State));
        Array.ForEach(_all, replica => Requester.Merge(replica.State));

        bool IsStable(Commit commit) => !commit.HasWriter || Array.TrueForAll(_all, replica => replica.Version.Includes(commit));
        Requester.Decide(request, IsStable);
        Assert.Equal(DeletionStatus.Waiting, Requester.Deletions[request.Id].Status);

        Behind.Update(then);
        Requester.Merge(Behind.State);
        Requester.Decide(request, IsStable);
        Assert.Equal("Lecturers", Requester.Deletions[request.Id].Child?.Table);
    }
}
