// expect: not proved
// If the window already holds just 1, Pick writes no row, takes no lock, and runs beside Drop.
using Joinery;

namespace Cases.SameWindowTakesNoLock;

[ReplicatedRow(DeleteConflict.Coordinated)]
public partial record Item([PrimaryKey] int Id, [Window(1)] Recent<int> Last);

[Replicated]
public partial record Shelf(Table<int, Item> Items, [MaxWins] int Picked, [MaxWins] int Dropped)
{
    [Invariant] public bool NotBoth => Picked == 0 || Dropped == 0;

    [Operation] public Shelf Pick() => this with { Items = Items.Update(1, item => item with { Last = Recent<int>.Empty.Push(1) }), Picked = 1 };

    [Operation] public Shelf Drop() => Items.ContainsKey(1) ? this with { Items = Items.Delete(1), Dropped = 1 } : this;
}
