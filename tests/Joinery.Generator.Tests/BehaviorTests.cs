using Joinery.Generator.Tests.Support;

namespace Joinery.Generator.Tests;

/// <summary>Runs generated code on the real runtime.</summary>
public class BehaviorTests
{
    [Fact]
    public void Each_member_merges_by_its_own_policy() => Assert.Equal("b 13 7 x,y 6 kept", Run(
        """
        [Lattice] partial record Mark(int X) { Mark Merge(Mark other) => new(Math.Max(X, other.X)); }
        [Replicated] partial record struct Inner([MaxWins] int Best);
        [Replicated] partial record R([Lww] string Name, [Additive] long Count, Inner Inner, [AddWins] ImmutableHashSet<string> Tags, Mark Mark)
        {
            [Lww] public string Note { get; init; } = "initializer";
        }
        """,
        """
        var a = new R.Replica(new("a", 10, new(0), [], new(0)) { Note = "kept" });
        var b = a.Fork();
        a.Update(r => r with { Count = 11, Inner = new(7), Tags = ["x"], Mark = new(5) });
        b.Update(r => r with { Name = "b", Count = 12, Inner = new(3), Tags = ["y"], Mark = new(6) });
        var v = a.Merge(b.State);
        return $"{v.Name} {v.Count} {v.Inner.Best} {string.Join(',', v.Tags.Order())} {v.Mark.X} {v.Note}";
        """));

    [Fact]
    public void A_group_comes_from_one_write() => Assert.Contains(
        Run(
            """[Replicated] partial record R([Lww(Group = "p")] int From, [Lww] int Between, [Lww(Group = "p")] int To);""",
            """
            var a = new R.Replica(new(1, 0, 9));
            var b = a.Fork();
            a.Update(r => r with { From = 8 });
            b.Update(r => r with { To = 2 });
            var v = a.Merge(b.State);
            return (v.From, v.To);
            """),
        new object[] { (8, 9), (1, 2) });

    [Theory]
    [InlineData("UpdateWins", "1 1")]
    [InlineData("DeleteWins", "0 0")]
    public void A_foreign_key_in_a_tuple_key_settles_a_delete_beside_an_insert(string conflict, string counts) => Assert.Equal(counts, Run(
        $$"""
        [ReplicatedRow] partial record Parent([PrimaryKey] int Id, [ForeignKey<Parent>] int? Above);
        [ReplicatedRow] partial record Child([PrimaryKey] string Name, [PrimaryKey, ForeignKey<Parent>(DeleteConflict.{{conflict}})] int Parent);
        [Replicated] partial record R(Table<int, Parent> Parents, Table<(string, int), Child> Children);
        """,
        """
        var a = new R.Replica(new(Table<int, Parent>.Empty.Insert(new(1, null)), Table<(string, int), Child>.Empty));
        var b = a.Fork();
        a.Update(r => r with { Parents = r.Parents.Delete(1) });
        b.Update(r => r with { Children = r.Children.Insert(new("c", 1)) });
        var v = a.Merge(b.State);
        return $"{v.Parents.Count} {v.Children.Count}";
        """));

    [Fact]
    public void Local_members_stay_on_their_replica() => Assert.Equal("1 2 3 True 5 / 0 0 0", Run(
        """
        [ReplicatedRow] partial record Row([PrimaryKey] int Id, [NotReplicated] int Local);
        [Replicated] partial record Inner([NotReplicated] int Local);
        [Replicated] partial record R([Lww] int X, [NotReplicated] int Local, Inner Inner, Table<int, Row> Rows) { [NotReplicated] public readonly object Gate = new(); }
        """,
        """
        var initial = new R(0, 1, new(2), Table<int, Row>.Empty.Insert(new(0, 3)));
        var a = new R.Replica(initial);
        var b = a.Fork();
        b.Update(r => r with { X = 5, Local = 9, Inner = new(9) });
        var (v, s) = (a.Merge(b.State), a.State.Value);
        return $"{v.Local} {v.Inner.Local} {v.Rows[0].Local} {v.Gate == initial.Gate} {v.X} / {s.Local} {s.Inner.Local} {s.Rows[0].Local}";
        """));

    [Fact]
    public void Any_visible_difference_inside_a_value_is_a_change() => Assert.Equal("Equal After", Run(
        "record V<T>(ImmutableArray<(int, T)> Items); [Replicated] partial record R([Lww] V<decimal> V);",
        """
        var a = new R.Replica(new(new([(1, 1.0m)])));
        var start = a.State;
        a.Update(r => new(new([(1, 1.0m)])));
        var same = a.State.Compare(start);
        a.Update(r => new(new([(1, 1.00m)])));
        return $"{same} {a.State.Compare(start)}";
        """));

    [Fact]
    public void Rows_are_ordered_by_each_part_of_their_key_in_turn() => Assert.Equal("B9 a1 a2", Run(
        "record struct Id(string Text); [ReplicatedRow] partial record Row([PrimaryKey] Id Id, [PrimaryKey] int Number);",
        """
        var rows = Table<(Id, int), Row>.Empty.Insert(new(new("a"), 2)).Insert(new(new("B"), 9)).Insert(new(new("a"), 1));
        return string.Join(' ', rows.Select(row => row.Id.Text + row.Number));
        """));

    [Theory]
    [InlineData("null", "R")]
    [InlineData("new Derived(r)", "R")]
    [InlineData("r with { Id = 2 }", "R.Id")]
    [InlineData("r with { Value = null }", "R.Value")]
    [InlineData("r with { Value = new SubValue() }", "R.Value")]
    [InlineData("r with { Value = new(default) }", "R.Value")]
    [InlineData("r with { Value = new([new(-1)]) }", "R.Value")]
    [InlineData("r with { Inner = new(-1) }", "Inner.Positive")]
    [InlineData("r with { Marks = new([new(-1)]) }", "Marks.All")]
    [InlineData("r with { Rows = r.Rows.Insert(new(\"a\", null)) }", "Row.Parent")]
    public void An_update_that_breaks_a_rule_is_refused_by_name(string update, string name)
    {
        var refusal = Assert.Throws<UpdateRefusedException>(() => Run(
            """
            [Lattice] partial record Mark(int X) { Mark Merge(Mark other) => new(Math.Max(X, other.X)); [Invariant] bool Positive => X >= 0; }
            [Lattice] partial record Marks(ImmutableHashSet<Mark> All) { Marks Merge(Marks other) => new(All.Union(other.All)); }
            record Value(ImmutableArray<Mark> Marks);
            record SubValue() : Value([new(1)]);
            [ReplicatedRow] partial record Row([PrimaryKey] string Id, [ForeignKey<Row>] string Parent);
            [Replicated] partial record Inner([Lww] int X) { [Invariant] bool Positive() => X >= 0; }
            [Replicated] partial record R([PrimaryKey] int Id, [Lww] Value Value, Inner Inner, Marks Marks, Table<string, Row> Rows);
            record Derived : R { public Derived(R other) : base(other) { } }
            """,
            $"return new R.Replica(new(1, new([]), new(0), new([]), Table<string, Row>.Empty)).Update(r => {update});"));

        Assert.Equal(name, refusal.Member);
    }

    private static object Run(string model, string script) =>
        Build.Of($"{model} public static class Script {{ public static object Run() {{ {script} }} }}").AssertClean().Run();
}
