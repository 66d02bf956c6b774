using System.Collections.Immutable;

namespace Joinery.Tests.Checking;

[Replicated]
public partial record Cells([Lww] int X = 0, [Lww] int Y = 0, [Lww] string First = "", [Lww] string Second = "", [Lww] string Third = "")
{
    [Window(2)] public Recent<int> Last { get; init; } = Recent<int>.Empty;
}

[Replicated]
public partial record Till([Lww] int X = 0, [Coordinated] int Owner = 0, [Coordinated] int Key = 0, [Escrow(Min = 0)] int Stock = 2, [Additive] long Sold = 0);

[Replicated]
public partial record Guarded([Lww] int X = 0, [Coordinated] int Owner = 0, [Coordinated] int Key = 0, [AddWins] ImmutableHashSet<int> Marks = null)
{
    public static Guarded Empty => new(Marks: []);
}

[Replicated]
public partial record Venue(Table<string, Show> Shows);

/// <summary>A gift of its seats is an update of the row, and so needs the coordinator.</summary>
[ReplicatedRow(DeleteConflict.Coordinated)]
public partial record Show([PrimaryKey] string Title, [Escrow(Min = 0)] int Seats);

[Replicated]
public partial record Stall([Escrow(Min = 0)] int Stock, [MultiValue] Siblings<int> LastBuyer)
{
    [Operation] public Stall Sell(int buyer) => new(Stock - 1, buyer);
}

/// <summary>Each stage needs the one before, and an id that no pool of small values holds.</summary>
[Replicated]
public partial record Mill([MaxWins] int Stage = 0, [Lww] string Ticket = "")
{
    [Operation] public Mill Order(string name) => Stage == 0 ? new(1, name + "-" + name) : this;

    [Operation] public Mill Cut(string ticket, int size) => Stage == 1 && ticket == Ticket && size == 37 ? this with { Stage = 2 } : this;

    [Operation] public Mill Sand(string ticket, int grit) => Stage == 2 && ticket == Ticket && grit == 240 ? this with { Stage = 3 } : this;

    [Operation] public Mill Ship(string ticket, int zone) => Stage == 3 && ticket == Ticket && zone == 91 ? this with { Stage = 4 } : this;
}

// The prover would refuse the records below. It does not run on this project.
[Replicated]
public partial record Span([Lww] int Start, [Lww] int End)
{
    [Invariant] public bool StartsFirst => Start <= End;
}

[Replicated]
public partial record Rota(Table<string, Shift> Shifts);

[ReplicatedRow]
public partial record Shift([PrimaryKey] string Day, [Lww] bool HasAnn, [Lww] bool HasBen, [Lww] DateOnly? Checked = null)
{
    [Invariant] private bool IsCovered() => HasAnn || HasBen;
}

[Replicated]
public partial record Purse([Additive] long Spent)
{
    [Invariant] public bool IsInBudget => Spent <= 4711;

    [Operation] public Purse Spend(long amount) => amount > 0 ? this with { Spent = Spent + amount } : this;
}

[Replicated]
public partial record Safe([Additive] long Balance)
{
    [Invariant] public bool NeverOverdrawn => Balance >= 0;

    [Operation, ExclusiveLock("funds", Per = nameof(teller))]
    public Safe Withdraw(string teller, long amount) => amount > 0 && teller is not null ? this with { Balance = Balance - amount } : this;
}

[Replicated]
public partial record Door([Lww] string Code = "", [Additive] long Opened = 0)
{
    [Operation] public Door Open(string code) => code.Length == 12 && code[0] == 'x' ? this with { Opened = Opened + 1 } : this;
}

[Replicated]
public partial record Podium(Score Best);

/// <summary>Its merge keeps its own name on a tie, so it is not commutative.</summary>
[Lattice]
public partial record Score(int Points, string Name)
{
    public Score Merge(Score other) => other.Points > Points ? other : this;
}

[Replicated]
public partial record Panel(Dial Dial);

public enum Fault
{
    None,
    Adds,
    Cycles,
    ComparesStrictly,
}

/// <summary>A maximum with one fault, which no update can change.</summary>
[Lattice]
public partial record Dial(Fault Fault, int Level)
{
    [Invariant] public bool IsInRange => Level is >= 0 and <= 2;

    public Dial Merge(Dial other) => this with
    {
        Level = Fault switch
        {
            Fault.Adds => Level + other.Level,
            Fault.Cycles when Math.Abs(Level - other.Level) == 2 => 0,
            _ => Math.Max(Level, other.Level),
        },
    };

    public bool IsAtMost(Dial other) => Fault == Fault.ComparesStrictly ? Level < other.Level : Merge(other) == other;
}

[Replicated]
public partial record Yard(Table<int, Lorry> Lorries);

[ReplicatedRow]
public partial record Lorry([PrimaryKey] int Number, Load Load);

[Lattice]
public partial record Load(bool HasFuel, bool HasMatches)
{
    [Invariant] public bool IsSafe => !(HasFuel && HasMatches);

    public Load Merge(Load other) => new(HasFuel || other.HasFuel, HasMatches || other.HasMatches);
}
