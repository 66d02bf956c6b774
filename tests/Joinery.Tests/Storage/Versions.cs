namespace Joinery.Tests.Storage;

/// <summary>The first release of an application's record.</summary>
public static partial class First
{
    [Replicated]
    public partial record Planner(Table<int, Chore> Chores, [Additive] long Edits)
    {
        public static Planner Empty => new(Table<int, Chore>.Empty, 0);

        /// <summary>Adds rows and counts them, so that half a commit would show.</summary>
        public Planner Add(int rows, string name = "chore") =>
            new(Enumerable.Range((int)Edits, rows).Aggregate(Chores, (table, id) => table.Insert(new(id, name))), Edits + rows);

        public Planner Keep(int rows) => this with { Chores = Chores.Keys.Skip(rows).Aggregate(Chores, (table, id) => table.Delete(id)) };
    }

    [ReplicatedRow]
    public partial record Chore([PrimaryKey] int Id, [Lww] string Name);
}

/// <summary>The next release, with two more members.</summary>
public static partial class Second
{
    [Replicated]
    public partial record Planner(Table<int, Chore> Chores, [Additive] long Edits, [Lww] string Motto = "")
    {
        public static Planner Empty => new(Table<int, Chore>.Empty, 0, "Keep going");
    }

    [ReplicatedRow]
    public partial record Chore([PrimaryKey] int Id, [Lww] string Name, [Lww] string? Colour = null);
}

/// <summary>A release that changes a policy, which is not allowed.</summary>
public static partial class Altered
{
    [Replicated]
    public partial record Planner([Lww] long Edits);
}
