// expect: proved
// Rows of every policy, with rules that hidden writes must obey too.
using System.Collections.Immutable;
using Joinery;

namespace Cases.EveryPolicyInRows;

[ReplicatedRow(DeleteConflict.DeleteWins)]
public partial record Item(
    [PrimaryKey] Guid Id,
    [PrimaryKey] int Part,
    [Lww] string Name,
    [Fww] int Owner,
    [MultiValue] Siblings<int> Stars,
    [Additive] decimal Credit,
    [MaxWins] int Best,
    [EnableWins] bool Starred,
    [AddWins] ImmutableHashSet<int> Tags,
    [RemoveWins] ImmutableHashSet<DateTime> Days,
    [GrowOnly] ImmutableHashSet<int> Badges,
    [Window(2)] Recent<int> Last)
{
    [Invariant] public bool Owned => Owner > 0;
    [Invariant] public bool Rated => Stars.All(stars => stars <= 5);
    [Invariant] public bool Tagged => Tags.All(tag => Badges.Contains(tag));
}

[Replicated]
public partial record Store(Table<(Guid, int), Item> Items);
