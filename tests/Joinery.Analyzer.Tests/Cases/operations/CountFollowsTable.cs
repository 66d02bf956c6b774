// expect: proved
// One lock for each key keeps a row from being counted twice.
using Joinery;

namespace Cases.CountFollowsTable;

[ReplicatedRow]
public partial record Guest([PrimaryKey] string Name);

[Replicated]
public partial record Party(Table<string, Guest> Guests, [Additive] int Heads)
{
    [Invariant] public bool Counted => Heads == Guests.Count;

    [Operation, ExclusiveLock("guest", Per = nameof(name))]
    public Party Invite(string name) => new(Guests.Insert(new(name)), Heads + 1);

    [Operation, ExclusiveLock("guest", Per = nameof(name))]
    public Party Drop(string name) => new(Guests.Delete(name), Heads - 1);
}
