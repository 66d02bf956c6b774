using System.Collections.Immutable;

namespace Joinery.Tests;

[Replicated]
public partial record Shop(Table<string, Item> Items, Table<string, Coupon> Coupons)
{
    public static Shop Empty => new(Table<string, Item>.Empty, Table<string, Coupon>.Empty);

    public Shop Insert(Item item) => this with { Items = Items.Insert(item) };

    public Shop Update(string key, Func<Item, Item> change) => this with { Items = Items.Update(key, change) };

    public Shop Delete(string key) => this with { Items = Items.Delete(key) };
}

[ReplicatedRow]
public partial record Item([PrimaryKey] string Key, [Lww] string Name = "", [Additive] long Stock = 0)
{
    [AddWins] public ImmutableHashSet<string> Tags { get; init; } = [];
    [Window(2)] public Recent<int> Prices { get; init; } = Recent<int>.Empty;
    [NotReplicated] public bool IsSelected { get; init; }

    [Invariant] public bool NameIsShort => Name.Length < 10;
}

[ReplicatedRow(DeleteConflict.DeleteWins)]
public partial record Coupon([PrimaryKey] string Code, [Additive] long Uses);
