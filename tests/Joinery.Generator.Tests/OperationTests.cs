using Joinery.Generator.Tests.Support;
using Microsoft.CodeAnalysis;

namespace Joinery.Generator.Tests;

/// <summary>The methods that a replica gets for operations.</summary>
public class OperationTests
{
    [Theory]
    [InlineData("[Lww] int X", "", "Update")]
    [InlineData("[Coordinated] int X", "", "Update UpdateAsync")]
    [InlineData("[Escrow(Min = 0, Max = 1)] int X", "", "XRights Update")]
    [InlineData("[Lww] int X", "[Operation] public R A() => this;", "A")]
    [InlineData("[Lww] int X", """[Operation] public R A() => this; [Operation, SharedLock("l")] public R B() => this;""", "A BAsync")]
    [InlineData("[Coordinated] int X", """[Operation] public R A() => this; [Operation, SharedLock("l")] public R B() => this;""", "A AAsync BAsync")]
    [InlineData("Table<int, R.Row> Rows", "[ReplicatedRow] public partial record Row([PrimaryKey] int Id, [Escrow(Min = 0)] int N);", "RowsNRights Update")]
    [InlineData("Table<int, R.Row> Rows", "[ReplicatedRow] public partial record Row([PrimaryKey] int Id, [Escrow(Min = 0, Max = 1)] int N);", "RowsNRights Update UpdateAsync")]
    [InlineData("Table<int, R.Row> Rows", "[ReplicatedRow(DeleteConflict.Coordinated)] public partial record Row([PrimaryKey] int Id);", "Update UpdateAsync")]
    [InlineData("Table<int, R.Row> Rows", "[ReplicatedRow] public partial record Row([PrimaryKey] int Id, [ForeignKey<Row>(DeleteConflict.Coordinated)] int? Up);", "Update UpdateAsync")]
    public void A_replica_has_only_the_forms_that_it_needs(string parameters, string body, string expected)
    {
        var members = Replica($"[Replicated] public partial record R({parameters}) {{ {body} }}").GetMembers();

        Assert.Equal(expected.Split(' '), members.Where(member => member.CanBeReferencedByName && !member.IsOverride && member.Name != "Fork").Select(member => member.Name));
    }

    [Fact]
    public void A_method_keeps_its_accessibility_and_stays_obsolete()
    {
        var method = Replica("""[Replicated] public partial record R { [Operation, Obsolete("Use B.")] internal R A() => this; }""").GetMembers("A").Single();

        Assert.Equal(Accessibility.Internal, method.DeclaredAccessibility);
        Assert.Equal("Use B.", method.GetAttributes().Single().ConstructorArguments[0].Value);
    }

    [Theory]
    [InlineData("string?", "null")]
    [InlineData("string", "\"a\\\", (\\n\"")]
    [InlineData("char", "'\\''")]
    [InlineData("char", "'('")]
    [InlineData("bool", "true")]
    [InlineData("long?", "long.MinValue")]
    [InlineData("ulong", "ulong.MaxValue")]
    [InlineData("decimal", "-1.50m")]
    [InlineData("float", "0.1f")]
    [InlineData("double", "1e300")]
    [InlineData("double", "double.NaN")]
    [InlineData("float?", "float.NegativeInfinity")]
    [InlineData("Guid", "default")]
    [InlineData("DayOfWeek?", "DayOfWeek.Friday")]
    [InlineData("DayOfWeek", "(DayOfWeek)(-1)")]
    public void A_parameter_keeps_its_default(string type, string value)
    {
        var replica = Replica($$"""[Replicated] partial record R { [Operation, SharedLock("l")] public R Op({{type}} x = {{value}}) => this; }""");

        Assert.Equal(Default(replica.ContainingType, "Op"), Default(replica, "OpAsync"));

        static string Default(INamedTypeSymbol owner, string name) =>
            FormattableString.Invariant($"{((IMethodSymbol)owner.GetMembers(name).Single()).Parameters[0].ExplicitDefaultValue}");
    }

    [Fact]
    public async Task Each_call_reaches_the_overload_that_it_would_on_the_record() => Assert.Equal("one two:7 two:2 long many:2:0 many:1:2 many:3:1 free:2", await Scripts.RunAsync(
        """
        [Replicated] partial record R([Lww] string Log)
        {
            [Operation, SharedLock("l")] public R A(int a) => Add("one");
            [Operation, SharedLock("l")] public R A(int a, int b = 7, int c = 0) => Add($"two:{b}");
            [Operation, SharedLock("l")] public R A(long value) => Add("long");
            [Operation, SharedLock("l")] public R B(int first = 2, params ImmutableArray<int> rest) => Add($"many:{first}:{rest.Length}");
            [Operation] public R C(params ImmutableArray<string> all) => Add($"free:{all.Length}");
            R Add(string call) => new($"{Log} {call}");
        }
        """,
        """
        var r = new R.Replica(new(""));
        await r.AAsync(1);
        await r.AAsync(1, c: 1, cancellationToken: default);
        await r.AAsync(b: 2, a: 1);
        await r.AAsync(value: 1);
        await r.BAsync();
        await r.BAsync(1, 2, 3);
        await r.BAsync(3, [4], CancellationToken.None);
        return r.C("a", "b").Log.Trim();
        """));

    [Theory]
    [InlineData("r.Set(null!, null)", "R.Set(place)")]
    [InlineData("r.Set(new(1), new Derived())", "R.Set(other)")]
    [InlineData("r.AddAsync(default)", "R.Add(rows)")]
    [InlineData("r.AddAsync([new(1, null!)])", "R.Add(rows)")]
    [InlineData("r.Set(new(1), null)", "accepted")]
    public async Task Arguments_are_validated(string call, string expected) => Assert.Contains(expected, await Scripts.RunAsync(
        """
        record Place(int X);
        record Derived() : Place(0);
        [ReplicatedRow] partial record Row([PrimaryKey] int Id, [Lww] Place Place);
        [Replicated] partial record R
        {
            [Operation] public R Set(Place place, Place? other) => this;
            [Operation, ExclusiveLock("l")] public R Add(ImmutableArray<Row> rows) => this;
        }
        """,
        $"var r = new R.Replica(new()); return Refusal(() => {call});"));

    [Fact]
    public void A_method_says_which_calls_its_locks_exclude()
    {
        var replica = Replica("""
            [Replicated] partial record R
            {
                [Operation, SharedLock("a<b", Mode = "in", Per = "id"), RangeLock("hours", "from", "to")] public R Enter(int id, int from, int to) => this;
                [Operation, SharedLock("a<b", Mode = "out", Per = "who")] public R Leave(int who) => this;
            }
            """);

        var items = System.Xml.Linq.XElement.Parse(replica.GetMembers("EnterAsync").Single().GetDocumentationCommentXml()).Descendants("item");

        Assert.Equal(
            [
                "\"a<b\" for its id, shared in mode \"in\". That excludes LeaveAsync with an equal who.",
                "\"hours\", from from up to but not including to. That excludes EnterAsync where the ranges overlap.",
            ],
            items.Select(item => string.Join(' ', item.Value.Split([' ', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries))));
    }

    [Fact]
    public void An_unknown_parameter_type_is_left_to_the_compiler()
    {
        var build = Build.Of("[Replicated] partial record R { [Operation] public R Op(Missing x) => this; void M(Replica r) => r.Op(null); }");

        Assert.Empty(build.Mistakes);
        Assert.Equal("CS0246", Assert.Single(build.CompilerComplaints).Id);
    }

    private static INamedTypeSymbol Replica(string source) => Build.Of(source).AssertClean().Output.GetTypeByMetadataName("R+Replica");
}
