namespace Joinery.Tests;

[Replicated]
public partial record Depot(
    [Escrow(Min = 0, Max = 30)] int Docks,
    [Escrow(Max = 10)] long Debt,
    Purse Front,
    Purse Back,
    Table<int, Part> Parts,
    Table<int, Bay> Bays,
    [Coordinated] int Audits = 0)
{
    public static Depot Initial => new(10, 0, new(5), new(5), Table<int, Part>.Empty.Insert(new(0, 12)), Table<int, Bay>.Empty);

    public Depot Insert(Part part) => this with { Parts = Parts.Insert(part) };

    public Depot Restock(int id, int amount) => this with { Parts = Parts.Update(id, part => part with { Stock = part.Stock + amount }) };

    /// <summary>Makes a change need a lock.</summary>
    public Depot Audited() => this with { Audits = Audits + 1 };
}

[Replicated]
public partial record Purse([Escrow(Min = 0)] int Coins);

[ReplicatedRow]
public partial record Part([PrimaryKey] int Id, [Escrow(Min = 2)] int Stock);

[ReplicatedRow(DeleteConflict.Coordinated)]
public partial record Bay([PrimaryKey] int Id, [Escrow(Min = 0, Max = 8)] int Load);
