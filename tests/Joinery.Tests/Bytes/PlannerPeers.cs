using static Joinery.Tests.V1;
using static Joinery.Tests.V2;

namespace Joinery.Tests;

/// <summary>Two versions of one application, in which the newer builds on defaults that are not zero.</summary>
internal static class PlannerPeers
{
    public static Peer Old() => new Peer<Planner.Replica, Planner, Planner.ReplicaMembers, Planner.ReplicaState>(new(Planner.Initial), (replica, random) => replica.Update(planner =>
        planner with { Chores = Peers.Edit(planner.Chores, random.Next(3), random, id => new(id, "old"), chore => chore with { Minutes = random.Next(3), Room = random.Pick("a", "b") }) }));

    public static Peer New() => new Peer<Agenda.Replica, Agenda, Agenda.ReplicaMembers, Agenda.ReplicaState>(new(Agenda.Initial), (replica, random) => replica.Update(agenda => random.Next(6) switch
    {
        0 => agenda with { Colour = random.Pick("red", null), Options = new(random.Next(2) == 0, random.Next(3)) },
        1 => agenda with { Helpers = Peers.Edit(agenda.Helpers, "Ann", random, name => new(name), helper => helper with { Points = random.Next(9) }) },
        _ => agenda with { Jobs = Peers.Edit(agenda.Jobs, random.Next(3), random, number => new("new", number), job => Change(job, random)) },
    }));

    private static Job Change(Job job, Random random) => random.Next(6) switch
    {
        0 => job with { Helper = random.Pick("Ann", null), Priority = random.Pick<int?>(null, 3, 4) },
        1 => job with { Extras = job.Extras with { Lives = random.Next(20), Budget = random.Next(5) } },
        2 => job with { Extras = job.Extras with { Tags = random.Next(2) == 0 ? [] : job.Extras.Tags.Add(random.Pick("inbox", "soon")) } },
        3 => job with { Extras = job.Extras with { Ratings = job.Extras.Ratings.Push(1), Peak = new(job.Extras.Peak.Height + 1) } },
        4 => job with { Extras = job.Extras with { Author = random.Pick("a", "b"), Status = random.Pick("c", "d") } },
        _ => job with { Extras = job.Extras with { Level = job.Extras.Level + 1, IsOpen = !job.Extras.IsOpen } },
    };
}
