using System.Runtime.Loader;
using System.Text.RegularExpressions;
using Joinery.Analyzer.Tests.Harness;
using Joinery.Generator;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Tests.Fixes;

/// <summary>The case tests run the replay of every refuted case. These are about the fix, and about what the cases do not have.</summary>
public class ReplayFixTests
{
    private const string Title = "replays";
    private const string NoRepairs = "joinery_repair_budget = 0";

    [Fact]
    public async Task The_replay_is_readable_fails_and_passes_once_the_model_is_mended()
    {
        const string Model = """
            using Joinery;

            namespace Travel;

            [Replicated]
            public partial record Booking([Lww] int Start, [Lww] int End)
            {
                [Invariant] public bool StartsFirst => Start <= End;
            }

            """;

        var after = await Editor.OfFile(Model).WithSettings(NoRepairs).FixAsync("JOIN201", Title);

        Assert.Equal(Model + """

            // Run throws while the fault is there. Its body needs no test framework, and can be pasted into any test.
            // To build before the model is mended, pass -p:NoWarn=JOIN201.
            internal static class BookingStartsFirstReplay
            {
                public static void Run()
                {
                    // The clock orders the commits as they are made here.
                    var initial = new Booking(Start: _, End: _);
                    var origin = new Booking.Replica(initial, new ReplayClock());
                    var a = origin.Fork();
                    var b = origin.Fork();

                    // Each replica sees only what it merges.
                    a.Update(booking => booking with { _ = _ });
                    b.Update(booking => booking with { _ = _ });

                    // Every commit was valid where it was made. Their merge must be too.
                    origin.Merge(a.State);
                    origin.Merge(b.State);
                    var merged = origin.Value;
                    if (!merged.StartsFirst)
                    {
                        throw new InvalidOperationException($"'StartsFirst' is broken by {merged}");
                    }
                }
            }

            """, Regex.Replace(after.Source, @"(Start|End)(?= = \d)|(?<=(Start|End)(:| =) )\d+", "_"));
        Assert.StartsWith("'StartsFirst' is broken by Booking {", (await RunAsync(after, "Travel.BookingStartsFirstReplay")).Message);
        Assert.Null(await RunAsync(Editor.OfFile(after.Source.Replace("[Lww]", "[Lww(Group = \"days\")]")), "Travel.BookingStartsFirstReplay"));
    }

    [Fact]
    public async Task A_replay_of_locked_calls_passes_only_once_their_locks_exclude_each_other()
    {
        var editor = Editor.Of("""
            public static partial class Bank
            {
                [Replicated]
                private partial record Account([Additive] long Balance)
                {
                    [Invariant] private bool Covered() => Balance >= 0;
                    [Operation, SharedLock("funds")] public Account Withdraw(long amount) => amount > 0 && amount <= Balance ? new(Balance - amount) : this;
                }
            }
            """.ReplaceLineEndings("\r\n")).WithSettings(NoRepairs);

        var twice = await (await editor.FixAsync("JOIN201", Title)).FixAsync("JOIN201", Title);

        Assert.Contains("is broken", (await RunAsync(twice, "Bank+AccountCoveredReplay2")).Message);
        Assert.Null(await RunAsync(Editor.OfFile(twice.Source.Replace("SharedLock", "ExclusiveLock")), "Bank+AccountCoveredReplay"));
    }

    [Theory]
    [InlineData("With<", """
        public enum Mood { @default, Glad }
        public record Tag { public int Size { get; init; } }
        [Replicated] public partial record @class([Lww] (Mood, Guid?, DateOnly, TimeOnly, TimeSpan, DateTime, DateTimeOffset, char, double, Half, ulong) Scalars, [NotReplicated] string Local)
        {
            [MultiValue] public required Siblings<ImmutableArray<byte>> Bytes { get; init; }
            [Lww] public required ImmutableDictionary<string, Tag?> Tags { get; init; }
            [NotReplicated] public required object Handle { get; init; }
            [Lww] private decimal @event { get; init; }
            [Lww] public decimal Limit { get; private init; }
            [Invariant] private bool Holds => @event <= Limit && Tags.Values.Any(tag => tag is not null);
        }
        """)]
    [InlineData(".GiveAsync(", """
        [ReplicatedRow(DeleteConflict.Coordinated)] public partial record struct A([PrimaryKey] int X, [PrimaryKey] string Y, [Escrow(Min = 0)] int Stock) { [Invariant] bool NotOne => Stock != 1; }
        [Replicated] public partial record Origin { private Origin() { } public required Table<(int, string), A> Rows { get; init; } }
        """)]
    [InlineData("Same(", """
        [Lattice] public partial record Log(ImmutableDictionary<int, ImmutableList<ImmutableHashSet<int>>?> Lines, ImmutableArray<int>? Marks)
        {
            private Log Merge(Log other) => this;
        }
        """)]
    public void Awkward_models_are_replayed(string needed, string source)
    {
        var project = UserProject.Of(source);
        var type = project.ProvedTypes.Single();

        var (diagnostics, verdict) = project.Prove(type);

        Assert.Contains(needed, diagnostics[0].Properties[ReplayProperties.Code]);
        RunReplay.AssertHappen(project, type, verdict.Findings);
    }

    [Fact]
    public void A_librarys_rows_and_lattices_are_replayed_from_the_application()
    {
        var library = new LiveProject("Domain")
        {
            ["Domain.cs"] = """
                [ReplicatedRow] public partial record Slot([PrimaryKey] int Id, [Lww] int From, [Lww] int To) { [Invariant] private bool Ordered => From <= To; }
                [Lattice] public partial record Mine(int X) { public Mine Merge(Mine other) => this; }
                """,
        };
        var image = LiveProject.Image(library.Compile().Compilation);
        var app = new LiveProject
        {
            References = { MetadataReference.CreateFromImage(image) },
            ["App.cs"] = "[Replicated] public partial record Diary(Table<int, Slot> Slots); [Replicated] public partial record Holder(Mine Mine);",
        };

        app["Replays.cs"] = string.Join('\n', app.Prove("App.cs").Select(found => found.Properties.GetValueOrDefault(ReplayProperties.Code) ?? found.Properties[ReplayProperties.Obstacle]));

        var context = new AssemblyLoadContext(null, isCollectible: true);
        context.LoadFromStream(new MemoryStream(image));
        var loaded = context.LoadFromStream(new MemoryStream(LiveProject.Image(app.Compile().Compilation)));
        Assert.Contains("new global::Slot(Id: ", app["Replays.cs"]);
        Assert.StartsWith("'Slot.Ordered' is broken", RunReplay.Run(loaded.GetType("DiaryOrderedReplay")).Message);
        Assert.StartsWith("The merge is not commutative", RunReplay.Run(loaded.GetType("MineNotCommutativeReplay")).Message);
    }

    [Fact]
    public void A_replica_can_merge_a_state_that_its_owner_has_left_behind()
    {
        var project = UserProject.Of(RunWithMerges.Source);

        Assert.Equal(1, RunReplay.AssertHappen(project, project.Type("Tally"), [RunWithMerges.Finding]));
    }

    [Fact]
    public async Task A_counterexample_that_cannot_be_written_is_still_reported()
    {
        var editor = Editor.Of("""
            [Replicated] public partial record Pair([Lww] int A, [Lww] int B)
            {
                private enum Secret { One }
                [Lww] private Secret Kind { get; init; }
                [Invariant] public bool Ordered => A <= B;
            }
            """).WithSettings(NoRepairs);

        var broken = await editor.FindAsync("JOIN201");

        Assert.Contains("'Secret' is not accessible", broken.Properties[ReplayProperties.Obstacle]);
        Assert.Empty(await editor.ActionsAsync(broken));
    }

    private static async Task<Exception> RunAsync(Editor editor, string replay) =>
        RunReplay.Run(UserProject.Load(await editor.Project.GetCompilationAsync(), found => found.Severity >= DiagnosticSeverity.Warning).GetType(replay, throwOnError: true));
}
