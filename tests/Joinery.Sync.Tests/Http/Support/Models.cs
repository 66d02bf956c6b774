namespace Joinery.Sync.Tests.Http;

[ReplicatedRow]
public partial record Note([PrimaryKey] string Id, [Lww] string Text);

[Replicated]
public partial record Notebook(Table<string, Note> Notes, [Additive] long Likes)
{
    public static Notebook Empty { get; } = new(Table<string, Note>.Empty, 0);

    public Notebook Liked() => this with { Likes = Likes + 1 };

    /// <summary>With about this many more kilobytes.</summary>
    public Notebook Filled(int kilobytes, string prefix = "n") =>
        this with { Notes = Enumerable.Range(0, kilobytes).Aggregate(Notes, (notes, number) => notes.Insert(new($"{prefix}{number}", new('x', 1000)))) };
}

[Replicated]
public partial record Account([Additive] long Balance, [Lww] string Memo = "")
{
    [Invariant] public bool NeverOverdrawn => Balance >= 0;

    [Operation]
    public Account Deposit(long amount) => this with { Balance = Balance + amount };

    [Operation]
    public Account Annotate(string memo) => this with { Memo = memo };

    [Operation, ExclusiveLock("funds")]
    public Account Withdraw(long amount) => this with { Balance = Balance - amount };

    [Operation, ExclusiveLock("memo", Per = nameof(memo))]
    public Account Sign(string memo) => this with { Memo = memo };
}

/// <summary>The release before the account had locks.</summary>
[Replicated, StoredName(nameof(Account))]
public partial record Tally([Additive] long Balance);

[ReplicatedRow]
public partial record Item([PrimaryKey] string Sku, [PrimaryKey] int Size, [Escrow(Min = 0)] int Stock);

[Replicated]
public partial record Store(Table<(string, int), Item> Items, [Escrow(Min = 0)] int Vouchers)
{
    public static (string, int) Boots => ("boots/é", 42);

    public static Store Stocked { get; } = new(Table<(string, int), Item>.Empty.Insert(new("boots/é", 42, 10)), 5);

    public Store Sell(int count) => this with { Items = Items.Update(Boots, item => item with { Stock = item.Stock - count }) };
}

/// <summary>Concurrent calls can break its invariant, as a peer that runs other code could. The prover does not run on it.</summary>
[Replicated]
public partial record Shift([Lww] int Start, [Lww] int End)
{
    [Invariant] public bool StartsFirst => Start < End;

    [Operation]
    public Shift StartAt(int hour) => this with { Start = hour };

    [Operation]
    public Shift EndAt(int hour) => this with { End = hour };

    [Operation, ExclusiveLock("start")]
    public Shift Postpone(int hour) => this with { Start = hour };
}
