using System.Text.RegularExpressions;
using Joinery.Analyzer.Tests.Harness;
using Microsoft.CodeAnalysis.CodeFixes;

namespace Joinery.Analyzer.Tests.Fixes;

/// <summary>In these sources, «old¦new» is what a fix replaces.</summary>
public class MistakeFixTests
{
    [Theory]
    [InlineData("JOIN001", "partial", """
        using Joinery;
        // Outer.
        static «¦partial »class Notes
        {
            /// <summary>Inner.</summary>
            [Replicated]
            «¦partial »record /* why */ Note([Lww] string Text);
        }
        """)]
    [InlineData("JOIN002", "record", """
        using Joinery;
        «¦partial »class Notes
        {
            [Replicated] // Kept.
            public sealed «class¦partial record» Note
            {
                [Lww] public string Text { get; /* once */ private «set¦init»; } = "";
                [NotReplicated] public bool IsOpen { get; set; }
                public static int Made { get; set; }
            }
        }
        """)]
    [InlineData("JOIN002", "record", "using Joinery; [Replicated] readonly partial «¦record »struct Note([Lww] int Size);")]
    [InlineData("JOIN010", "'Place' a record", """
        using Joinery;
        [Replicated] partial record Note([Lww] (Place? At, int Floor) Where);
        «class¦record» Place { public int X { get; «set¦init»; } }
        """)]
    [InlineData("JOIN011", "init", "using Joinery; [Replicated] partial record Note { [Lww] public int Size { get; «set¦init»; } }")]
    [InlineData("JOIN007", "[Additive]", """
        «¦using Joinery;

        »[Joinery.Replicated]
        partial record Note(
            // How many.
            «¦[Additive] »int Likes /* so far */);
        """)]
    [InlineData("JOIN007", "[MultiValue]", """
        using Joinery;
        [Replicated] partial record Note
        {
            /// <summary>Its size.</summary>
            «¦[MultiValue] »public «int¦Siblings<int>» Size { get; init; }«¦ = new(default(int));» // In words.
        }
        """)]
    [InlineData("JOIN007", "[MultiValue]", """
        using Joinery;
        [Replicated] partial record Note(«string¦Siblings<string>» Text)
        {
            «¦[MultiValue] »public «string¦Siblings<string>» Text { get; init; } = Text;
        }
        """)]
    [InlineData("JOIN007", "[Lww]", """
        using Joinery;
        class LwwAttribute : Attribute;
        [Replicated] partial record Note(«¦[Joinery.Lww] »string Text);
        """)]
    [InlineData("JOIN009", "[Lww]", "using Joinery; [Replicated] partial record Meter([property: «Additive¦Lww», Obsolete] double Total);")]
    [InlineData("JOIN009", "Use Recent<string>", "using Joinery; [Replicated] partial record Log([Window(3)] «List¦Recent»<string> Lines);")]
    [InlineData("JOIN009", "Use ImmutableHashSet<string>", """
        «¦using System.Collections.Immutable;
        »using Joinery;
        [Replicated] partial record Note
        {
            [AddWins] public «HashSet¦ImmutableHashSet»<string> Tags { get; init; } = «new() { ¦[»"new" /* at first */, "mine"« }¦]»;
        }
        """)]
    [InlineData("JOIN010", "Use Immutable", """
        «¦using System.Collections.Immutable;
        »using Joinery;
        [Replicated] partial record Note([Lww] «Dictionary<string, (int[]? Lines, string? By)>¦ImmutableDictionary<string, (ImmutableArray<int>? Lines, string? By)>»? Marks = null);
        """)]
    public async Task A_fix_changes_only_what_it_must_and_the_result_compiles(string id, string title, string marked)
    {
        var after = await Editor.OfFile(Before(marked)).FixAsync(id, title);

        Assert.Equal(After(marked), after.Source.ReplaceLineEndings("\n"));
        Assert.Empty(await after.MistakesAsync());
    }

    [Theory]
    [InlineData("public int Member { get; init; }", "Lww Fww Additive MaxWins MinWins Coordinated Escrow MultiValue Window ForeignKey NotReplicated")]
    [InlineData("public bool Member { get; init; } = true;", "Lww Fww MaxWins MinWins EnableWins DisableWins Coordinated MultiValue Window NotReplicated")]
    [InlineData("public List<string> Member { get; init; } = new(Enumerable.Repeat(\"a\", 2));", "Lww Fww MultiValue AddWins RemoveWins GrowOnly Window Coordinated NotReplicated")]
    [InlineData("public Dictionary<int, int> Member { get; init; } = new() { [1] = 2 };", "Lww Fww MultiValue Window Coordinated NotReplicated")]
    [InlineData("public required Siblings<double> Member { get; init; }", "MultiValue NotReplicated")]
    [InlineData("[Unique] public required string Member { get; init; }", "Lww Coordinated")]
    [InlineData("public Action? Member { get; init; }", "NotReplicated")]
    public async Task Each_policy_that_fits_is_offered_and_compiles(string member, string policies)
    {
        var editor = Editor.Of($$"""
            [ReplicatedRow] public partial record Row([PrimaryKey] int Id) { {{member}} }
            [Replicated] public partial record Root(Table<int, Row> Rows);
            """);

        var actions = await editor.ActionsAsync(await editor.FindAsync("JOIN007"));

        Assert.Equal(policies, string.Join(' ', actions.Select(action => Regex.Match(action.Title, @"\[(\w+)").Groups[1].Value)));

        // Compiling is dear, so one policy stands for those that give the member the same type. The first case has them all.
        foreach (var action in actions.DistinctBy(action => member.StartsWith("public int", StringComparison.Ordinal) ? action.Title : Regex.Match(action.Title, @"\] \w+").Value))
        {
            var after = await editor.ApplyAsync(action);
            var mistakes = await after.MistakesAsync();
            Assert.True(mistakes is [], $"{after.Source}\n{string.Join('\n', mistakes)}");
        }
    }

    [Fact]
    public async Task A_row_without_a_key_can_take_one_and_is_then_proved()
    {
        var after = await Editor.Of("[ReplicatedRow] partial record Row(Guid Id); [Replicated] partial record Root(Table<Guid, Row> Rows);").FixAsync("JOIN007", "[PrimaryKey]");

        Assert.Equal("JOIN400", Assert.Single(await after.VerdictsAsync()).Id);
    }

    [Theory]
    [InlineData("JOIN002", "class Entity; [Replicated] class Note : Entity;")]
    [InlineData("JOIN002", "[Replicated] class Note { public override bool Equals(object? obj) => true; public override int GetHashCode() => 0; }")]
    [InlineData("JOIN010", "[Replicated] partial record Note([Lww] List<Action> Steps);")]
    public async Task No_fix_is_offered_that_would_leave_the_mistake(string id, string source)
    {
        var editor = Editor.Of(source);

        Assert.Empty(await editor.ActionsAsync(await editor.FindAsync(id)));
    }

    [Fact]
    public async Task Fix_All_mends_every_file_and_skips_the_members_that_a_policy_does_not_fit()
    {
        const string First = """
            using Joinery;
            «¦partial »class Outer
            {
                [Replicated] «¦partial »record A(«¦[Additive] »int X, «¦[Lww] »string Y, «¦[Additive] »long Z);
                [Replicated] «¦partial »record B(«¦[Additive] »decimal X);
            }
            [Replicated] partial «class¦record» C { «¦[Additive] »public int X { get; «set¦init»; } }
            """;
        const string Second = """
            using Joinery;
            partial «class¦record» C { «¦[Lww] »public bool Y { get; «set¦init»; } }
            [Replicated] «class¦partial record» D { [Replicated] «class¦partial record» E; }
            """;
        var editor = Editor.OfFile(Before(First)).With("Second.cs", Before(Second));

        foreach (var (id, title) in new[] { ("JOIN002", "record"), ("JOIN001", "partial"), ("JOIN007", "[Additive]"), ("JOIN007", "[Lww]") })
        {
            editor = await editor.FixAllAsync(id, title);
        }

        Assert.Equal((After(First), After(Second)), (editor.Source, editor.Text("Second.cs")));
        Assert.Empty(await editor.MistakesAsync());
    }

    [Fact]
    public async Task Fix_All_in_a_document_leaves_the_others()
    {
        const string Other = "using Joinery; [Replicated] partial record B([Lww] int[] X);";
        var editor = Editor.Of("[Replicated] partial record A([Lww] int[] X, [Lww] IList<int> Y);").With("Other.cs", Other);

        var after = await editor.FixAllAsync("JOIN010", "Use", FixAllScope.Document);

        Assert.EndsWith("A([Lww] ImmutableArray<int> X, [Lww] ImmutableList<int> Y);", after.Source);
        Assert.Equal(Other, after.Text("Other.cs"));
    }

    [Fact]
    public async Task A_mistake_of_an_older_text_offers_nothing()
    {
        var stale = await Editor.Of("[Replicated] partial record Note(string Text);").FindAsync("JOIN007");

        Assert.Empty(await Editor.OfFile("class C;").ActionsAsync(stale));
    }

    private static string Before(string marked) => Regex.Replace(marked, "«([^¦]*)¦[^»]*»", "$1");

    private static string After(string marked) => Regex.Replace(marked, "«[^¦]*¦([^»]*)»", "$1");
}
