using static Joinery.Tests.V1;
using static Joinery.Tests.V2;

namespace Joinery.Tests;

/// <summary>The runs that made the frozen vectors. Each gives an earlier state and the last.</summary>
internal static class FrozenHistories
{
    /// <summary>Concurrent writes under every policy, at the root and in rows, and every kind of value.</summary>
    public static (Atlas.ReplicaState, Atlas.ReplicaState) Policies()
    {
        Atlas.Replica a = new(Atlas.Initial, Replicas.Frozen()) { Id = Replicas.Id(0) }, b = new(Atlas.Initial, Replicas.Frozen(minute: 1)) { Id = Replicas.Id(1) };
        a.Update(atlas => Write(atlas, 1) with { Specimen = Specimen.Least, Coupons = atlas.Coupons.Insert(new("spring", 1)).Insert(new("sprint\uD800", 2)) });
        var earlier = a.State;
        b.Update(atlas => Write(atlas, 2) with { Specimen = Specimen.Most });
        a.Merge(b.State);
        a.Update(atlas => atlas with { Profile = atlas.Profile with { Owner = "last", Guests = [] }, Depths = new(atlas.Depths.ByPlace.Add("y", 3)), Scales = [1.00m] });
        b.Merge(a.State);
        b.Update(atlas => atlas with { Coupons = atlas.Coupons.Delete("spring").Insert(new("spring", 7)).Delete("sprint\uD800") });
        return (earlier, b.State);

        static Atlas Write(Atlas atlas, int n) => atlas with
        {
            Profile = Fill(atlas.Profile, n),
            Depths = new(atlas.Depths.ByPlace.Add("x", n == 1 ? 1.0m : 1.00m)),
            Charts = atlas.Charts.Update(1, chart => chart with { Profile = Fill(chart.Profile, n), From = "here", Corners = [new(n, null)] }).Insert(Chart.Of(n == 1 ? 2m : 2.0m)),
        };

        static Profile Fill(Profile profile, int n) => profile with
        {
            Colour = n == 1 ? "red" : null,
            Owner = new('o', n),
            Status = new string('s', n),
            Visits = n == 1 ? long.MaxValue : -2,
            Balance = n / 3m,
            Best = n,
            Fastest = n,
            Starred = n == 1,
            Shared = true,
            Tags = n == 1 ? [] : ["a", "ab"],
            Guests = ["guest"],
            Badges = [n],
            Scores = profile.Scores.Push(n),
            Peak = new(n),
        };
    }

    /// <summary>Every kind of foreign key, a roster with a retired replica, a compaction, and requests for deletion with each outcome.</summary>
    public static (Campus.ReplicaState, Campus.ReplicaState) Stability()
    {
        var replicas = Campuses.Enrolled(Enumerable.Range(1, 6).Aggregate(Campus.Empty, (campus, id) => campus.Put(new Faculty(id))).Put(new Lecturer(1)).Put(new Lecturer(2)), 3);
        var (a, b) = (replicas[0], replicas[1]);
        a.Roster.Retire(replicas[2].Id);
        a.RequestDeletion(faculties: [1]);
        Fleet.Compact(a, b);
        var earlier = a.State;
        a.RequestDeletion(faculties: [2]);
        a.RequestDeletion(faculties: [3]);
        a.Deletions.Cancel(a.RequestDeletion(faculties: [4]).Id);
        a.Update(campus => campus.WithoutLecturer(1).Put(new Lecturer(1)).Put(new Lecturer(3, Sponsor: 1)).Put(new Handout(1, 2)).WithoutFaculty(6));
        b.Update(campus => campus.Put(new Lecturer(4, Faculty: 3)).Put(new Lecturer(5, Faculty: 6)).Put(new Handout(1, (int?)null)));
        Fleet.Settle(a, b);
        a.Update(campus => campus.WithoutLecturer(5).Put(new Handout(2, campus.Handouts[1].Author)));
        a.RequestDeletion(faculties: [5]);
        return (earlier, a.State);
    }

    /// <summary>A founder, escrow with a gift, and a locked commit.</summary>
    public static async Task<(Depot.ReplicaState, Depot.ReplicaState)> RightsAsync()
    {
        var a = new Depot.Replica(Depot.Initial, Replicas.Frozen());
        var b = a.Fork();
        a.DocksRights.Give(b.Id, EscrowDirection.Up, 5);
        var earlier = a.State;
        b.Merge(earlier);
        b.Update(depot => depot.Insert(new(1, 9)) with { Docks = 14 });
        await b.UpdateAsync(depot => depot.Restock(1, -3).Audited());
        return (earlier, b.State);
    }

    /// <summary>Writes that build on the defaults of added members.</summary>
    public static (Agenda.ReplicaState, Agenda.ReplicaState) Defaults()
    {
        var earlier = Agenda.ReplicaState.FromBytes(new Planner.Replica(Planner.Initial).State.ToBytes());
        var replica = new Agenda.Replica(earlier, Replicas.Frozen()) { Id = Replicas.Id(0) };
        replica.Update(agenda => agenda.Update(0, job => job with { Extras = job.Extras with { Lives = 12, Tags = ["inbox", "soon"], Ratings = job.Extras.Ratings.Push(1) } }));
        return (earlier, replica.State);
    }

    /// <summary>A foreign key of strings that are never null.</summary>
    public static (Gallery.ReplicaState, Gallery.ReplicaState) Keys()
    {
        var replica = new Gallery.Replica(Gallery.Initial, Replicas.Frozen()) { Id = Replicas.Id(0) };
        var earlier = replica.State;
        replica.Update(gallery => gallery.Hang("west").Place("east"));
        return (earlier, replica.State);
    }
}
