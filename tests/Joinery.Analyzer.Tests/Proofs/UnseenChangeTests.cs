using Joinery.Analyzer.Models;
using Joinery.Analyzer.Tests.Harness;
using Joinery.Analyzer.Tests.Libraries;
using Joinery.Prover;
using Joinery.Prover.Proofs;

namespace Joinery.Analyzer.Tests.Proofs;

/// <summary>Values that change in ways that are easy to miss. Each program is also run, to show that a proof would be false.</summary>
public class UnseenChangeTests
{
    private const string Stamp = "[Lattice] public partial record Stamp(DateTimeOffset At) { public Stamp Merge(Stamp other) => other.At > At ? other : this; }";

    [Theory]
    [InlineData("On.Clear();", false)]
    [InlineData("_ = On.Cleared;", false)]
    [InlineData("On.Value = false;", false)]
    [InlineData("ref var alias = ref (On); alias = false;", false)]
    [InlineData("ref var alias = ref On!; alias = false;", false)]
    [InlineData("__refvalue(__makeref(On), bool) = false;", false)]
    [InlineData("foreach (var item in Switch) { }", false)]
    [InlineData("Switch.Changed += null;", false)]
    [InlineData("var copy = Switch; copy.Changed += null; Flag? other = Switch == copy ? Switch with { } : Switch;", true)]
    [InlineData("var copy = (On); copy.Clear(); _ = !On && Switch.On;", true)]
    public void A_static_is_fixed_only_if_start_up_code_leaves_it_alone(string code, bool isKept)
    {
        var project = UserProject.Of($$"""
            static class Flags
            {
                extension(ref bool flag)
                {
                    public bool Cleared => flag = false;
                    public bool Value { set => flag = value; }
                    public void Clear() => flag = false;
                }
            }
            record struct Flag(bool On)
            {
                public event Action? Changed { add => On = false; remove { } }
                public IEnumerator<int> GetEnumerator() { On = false; return Enumerable.Empty<int>().GetEnumerator(); }
            }
            static class Rules
            {
                static readonly bool On = true;
                static readonly Flag Switch = new(true);
                static Rules() { {{code}} }
                public static bool Run() => On && Switch.On;
            }
            [Lattice] partial record Model(int X) { public Model Merge(Model other) => Rules.Run() && X < other.X ? other : this; }
            """);

        Assert.Equal((isKept, isKept ? "JOIN400" : "JOIN302"), (Run(project), project.Prove().Single().Id));
    }

    // An hour later is within the range in UTC, but not at the offset that Respell gives.
    [Theory]
    [InlineData("Stamp Due", "Due.At.AddHours(1) > Due.At", "at == Due.At ? new(at) : Due", "new(late)")]
    [InlineData("[AddWins] ImmutableHashSet<DateTimeOffset> Due", "Due.All(at => at.AddHours(1) > at)", "Due.Contains(at) ? Due.Remove(at).Add(at) : Due", "[late]")]
    [InlineData(
        "Table<DateTimeOffset, Slot> Due", "Due.All(slot => slot.At.AddHours(1) > slot.At)", "Due.ContainsKey(at) ? Due.Delete(at).Insert(new(at)) : Due", "Table<DateTimeOffset, Slot>.Empty.Insert(new(late))")]
    public void A_rule_that_another_offset_breaks_is_not_proved(string member, string rule, string respelled, string initial)
    {
        var project = UserProject.Of(Stamp + Alarm(member, rule, respelled) + $$"""
            static class Rules
            {
                public static bool Run()
                {
                    var late = new DateTimeOffset(9999, 12, 31, 9, 30, 0, TimeSpan.Zero);
                    var first = new Model.Replica(new({{initial}}, false));
                    var second = first.Fork();
                    first.Arm();
                    second.Respell(late.ToOffset(TimeSpan.FromHours(14)));
                    var merged = first.Merge(second.State);
                    try { return merged.Fits; } catch (ArgumentOutOfRangeException) { return false; }
                }
            }
            """);

        Assert.False(Run(project));
        Assert.Equal("JOIN301", project.Prove(project.Type("Model")).Diagnostics.Single().Id);
    }

    [Fact]
    public void Nor_is_it_if_no_operation_changes_more_than_an_offset()
    {
        var project = UserProject.Of(Stamp + """
            [Replicated] partial record Model(Stamp Left, Stamp Right, [MaxWins] int Unused)
            {
                [Invariant] public bool Fits => Left.At.AddHours(1) > Left.At;
                [Operation] public Model Respell(DateTimeOffset at) => at == Left.At ? this with { Left = new(at) } : this;
            }
            """);

        Assert.Equal("JOIN301", project.Prove(project.Type("Model")).Diagnostics.Single().Id);
    }

    [Fact]
    public void Nor_is_it_if_a_library_holds_the_lattice()
    {
        var library = Projects.Library(Stamp + "[Replicated] public partial record Plan(Stamp Last);");
        var app = Projects.App(Alarm("Plan Due", "Due.Last.At.AddHours(1) > Due.Last.At", "at == Due.Last.At ? new(new Stamp(at)) : Due"), Linking.Project, library);

        Assert.Contains("JOIN301 at Fits", app.Verdict(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("[Lww] DateTimeOffset Due", "Due.AddHours(1) > Due", "Due")]
    [InlineData("Stamp Due", "Due.At.UtcDateTime.AddHours(1) > Due.At.UtcDateTime", "at == Due.At ? new(at) : Due")]
    public void A_rule_that_no_unseen_offset_can_break_is_proved(string member, string rule, string respelled)
    {
        var project = UserProject.Of(Stamp + Alarm(member, rule, respelled));

        Assert.Contains("JOIN400", project.Prove(project.Type("Model")).Diagnostics.Select(found => found.Id));
    }

    [Theory]
    [InlineData("DateTimeOffset", "east", "Slots[Base].Key", false)]
    [InlineData("(int, DateTimeOffset)", "(0, east)", "Slots[(0, Base)].Key.Item2", false)]
    [InlineData("DateTimeOffset", "east", "Slots[Base].Key.ToUniversalTime()", true)]
    public void A_copy_of_a_key_keeps_its_offset(string type, string key, string copy, bool isKept)
    {
        var project = UserProject.Of($$"""
            [ReplicatedRow] partial record Slot([PrimaryKey] {{type}} Key);
            [Replicated] partial record Model(Table<{{type}}, Slot> Slots, [MultiValue] Siblings<DateTimeOffset> Due, [Lww] DateTimeOffset Base, [EnableWins] bool Armed)
            {
                [Invariant] public bool Fits => Base.ToUniversalTime().AddHours(1) > Base && Due.All(at => at == Base) && (!Armed || Due.All(at => at.AddHours(1) > at));
                [Operation] public Model Copy() => this with { Due = {{copy}} };
                [Operation] public Model Arm() => this with { Armed = true };
            }
            static class Rules
            {
                public static bool Run()
                {
                    var late = new DateTimeOffset(9999, 12, 31, 9, 30, 0, TimeSpan.Zero);
                    var east = late.ToOffset(TimeSpan.FromHours(14));
                    var first = new Model.Replica(new(Table<{{type}}, Slot>.Empty.Insert(new({{key}})), late, late, false));
                    var second = first.Fork();
                    first.Arm();
                    second.Copy();
                    var merged = first.Merge(second.State);
                    try { return merged.Fits; } catch (ArgumentOutOfRangeException) { return false; }
                }
            }
            """);

        // Without the long searches, which cannot show this run and are slow to fail.
        var isProved = DeepThread.Run(() => new RecordProof(
            new ModelReader(project.Compilation, CancellationToken.None).Record(project.Type("Model")),
            new(RememberingSolver.Instance, Verifier.DefaultBudget / 10, CancellationToken.None)).ProvesAll());

        Assert.Equal((isKept, isKept), (Run(project), isProved));
    }

    private static string Alarm(string member, string rule, string respelled) => $$"""
        [ReplicatedRow] partial record Slot([PrimaryKey] DateTimeOffset At);
        [Replicated] partial record Model({{member}}, [EnableWins] bool Armed)
        {
            [Invariant] public bool Fits => !Armed || {{rule}};
            [Operation] public Model Respell(DateTimeOffset at) => this with { Due = {{respelled}} };
            [Operation] public Model Arm() => this with { Armed = true };
        }
        """;

    private static bool Run(UserProject project) => (bool)project.Load().GetType("Rules").GetMethod("Run").Invoke(null, null);
}
