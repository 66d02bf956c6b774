// expect: not proved
// Giving a row's rights is an update, which beats a concurrent delete although no operation updates a row.
using Joinery;

namespace Cases.GiftRevivesRow;

[ReplicatedRow]
public partial record Product([PrimaryKey] int Id, [Escrow(Min = 0)] int Stock);

[Replicated]
public partial record Shop(Table<int, Product> Products, [MaxWins] int Closed)
{
    [Invariant] public bool Gone => Closed == 0 || !Products.ContainsKey(1);

    [Operation] public Shop Close() => new(Products.Delete(1), 1);
}
