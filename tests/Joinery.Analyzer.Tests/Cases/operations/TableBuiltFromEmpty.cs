// expect: JOIN201
// A table that was not read from the replica is compared by content, so this is an update and the amounts add up.
using Joinery;

namespace Cases.TableBuiltFromEmpty;

[ReplicatedRow]
public partial record Tally([PrimaryKey] int Id, [Additive] int Count)
{
    [Invariant] public bool NotNegative => Count >= 0;
}

[Replicated]
public partial record Board(Table<int, Tally> Tallies)
{
    [Operation] public Board Reset(int id) => new(Table<int, Tally>.Empty.Insert(new(id, 1)).Delete(id).Insert(new(id, 0)));
}
