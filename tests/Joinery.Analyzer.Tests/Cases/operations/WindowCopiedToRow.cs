// expect: not proved
// A new row gets all of the window's items, so two calls can both commit.
using Joinery;

namespace Cases.WindowCopiedToRow;

[ReplicatedRow]
public partial record Copy([PrimaryKey] int Id, [Window(2)] Recent<int> Log)
{
    [Invariant] public bool Filled => Log.Any();
}

[Replicated]
public partial record Journal(Table<int, Copy> Copies, [Window(2)] Recent<int> Log, [Additive] int Saves)
{
    [Invariant] public bool Once => Saves <= 1;

    [Operation] public Journal Save(int id) => this with { Copies = Copies.Insert(new(id, Log)), Saves = Saves + 1 };
}
