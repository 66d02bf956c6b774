// expect: proved
// The same with a set.
using System.Collections.Immutable;
using Joinery;

namespace Cases.CountFollowsSetLocked;

[Replicated]
public partial record Poll([AddWins] ImmutableHashSet<string> Voters, [Additive] int Votes)
{
    [Invariant] public bool Counted => Votes == Voters.Count;

    [Operation, ExclusiveLock("voter", Per = nameof(voter))]
    public Poll Vote(string voter) => new(Voters.Add(voter), Votes + 1);

    [Operation, ExclusiveLock("voter", Per = nameof(voter))]
    public Poll Retract(string voter) => new(Voters.Remove(voter), Votes - 1);
}
