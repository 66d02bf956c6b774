using System.Collections.Immutable;

namespace Joinery.Tests;

/// <summary>The first version of an application's records.</summary>
public static partial class V1
{
    [Replicated]
    public partial record Planner([Lww] string Name, Table<int, Chore> Chores, Settings Settings, Table<string, Label> Labels, [Additive] long Opened = 0)
    {
        public static Planner Initial => new("home", Table<int, Chore>.Empty.Insert(new(0, "sweep")), new(12), Table<string, Label>.Empty);

        public Planner Insert(Chore chore) => this with { Chores = Chores.Insert(chore) };

        public Planner Update(int id, Func<Chore, Chore> change) => this with { Chores = Chores.Update(id, change) };
    }

    [ReplicatedRow]
    public partial record Chore([PrimaryKey] int Id, [Lww] string Text, [Lww] int Minutes = 5, [Lww] string Room = "hall");

    [Replicated]
    public partial record Settings([Lww] int FontSize);

    [ReplicatedRow]
    public partial record Label([PrimaryKey] string Name);

    [Replicated]
    public partial record Club(Table<int, Player> Players, [Coordinated] int Season = 0);

    [ReplicatedRow(DeleteConflict.Coordinated)]
    public partial record Player([PrimaryKey] int Id, [Lww] int Shirt);
}

/// <summary>The second version, with members and tables added, removed, reordered and renamed at every depth, and with new rules.</summary>
public static partial class V2
{
    [Replicated, StoredName("Planner")]
    public partial record Agenda(
        [StoredName("Settings")] Options Options,
        [StoredName("Chores")] Table<int, Job> Jobs,
        Table<string, Helper> Helpers,
        [Lww, StoredName("Name")] string Title,
        [Lww] string? Colour = null,
        [Additive] long Opened = 0)
    {
        public static Agenda Initial => new(new(true, 12), Table<int, Job>.Empty.Insert(new("sweep", 0, Priority: 1)), Table<string, Helper>.Empty, "home", "white");

        [Invariant] public bool IsTitled => Title != "";

        [Invariant] public bool IsVisible => Colour != "clear";

        public Agenda Insert(Job job) => this with { Jobs = Jobs.Insert(job) };

        public Agenda Update(int id, Func<Job, Job> change) => this with { Jobs = Jobs.Update(id, change) };
    }

    [ReplicatedRow]
    public partial record Job(
        [Lww, StoredName("Text")] string Title,
        [PrimaryKey, StoredName("Id")] int Number,
        [Lww] int Minutes = 5,
        [Lww] int? Priority = 3,
        [ForeignKey<Helper>] string? Helper = null)
    {
        public Extras Extras { get; init; } = new();

        [Invariant] public bool TakesTime => Minutes > 0;

        [Invariant] public bool IsTitled => Title != "";
    }

    /// <summary>A default in each policy that would win a merge if it were a write.</summary>
    [Replicated]
    public partial record Extras([Fww] string Author = "nobody", [MaxWins] int Level = 5, [Additive] int Lives = 10, [EnableWins] bool IsOpen = true)
    {
        [MultiValue] public Siblings<string> Status { get; init; } = "new";
        [AddWins] public ImmutableHashSet<string> Tags { get; init; } = ["inbox"];
        [Window(3)] public Recent<int> Ratings { get; init; } = Recent<int>.Empty.Push(7);
        [Additive] public decimal Budget { get; init; } = 2.50m;
        public Peak Peak { get; init; } = new(5);
        [Lww] public Corner Corner { get; init; }
        [Lww] public ImmutableArray<int> Steps { get; init; } = [];
    }

    [Replicated]
    public partial record Options([EnableWins] bool IsDark, [Lww, StoredName("FontSize")] int TextSize);

    [ReplicatedRow]
    public partial record Helper([PrimaryKey] string Name, [Additive] int Points = 0);

    [Replicated]
    public partial record Club(Table<int, Player> Players, [Coordinated, StoredName("Season")] int Year = 0, [Escrow(Min = 0, Max = 9)] int Balls = 4, [Escrow(Min = 0)] int Cones = 0);

    [ReplicatedRow]
    public partial record Player([PrimaryKey] int Id, [Lww, Unique] int Shirt, [Escrow(Min = 0)] int Passes = 2);
}

/// <summary>Versions that each change what no version may.</summary>
public static partial class Broken
{
    [Replicated, StoredName("Planner")]
    public partial record NewType([Lww] int Name);

    [Replicated, StoredName("Planner")]
    public partial record NewPolicy([Fww] string Name);

    [Replicated, StoredName("Planner")]
    public partial record NewGroup([Lww(Group = "g")] string Name, [Lww(Group = "g")] string Subtitle);

    [Replicated, StoredName("Planner")]
    public partial record NewRowType(Table<int, SlowChore> Chores);

    [ReplicatedRow]
    public partial record SlowChore([PrimaryKey] int Id, [Lww] long Minutes);

    [Replicated, StoredName("Planner")]
    public partial record NewConflict(Table<string, FirmLabel> Labels);

    [ReplicatedRow(DeleteConflict.DeleteWins)]
    public partial record FirmLabel([PrimaryKey] string Name);

    [Replicated, StoredName("Planner")]
    public partial record OtherColour([Lww] int Colour);
}
