using Joinery.Generator.Tests.Support;

namespace Joinery.Generator.Tests.TableRules;

/// <summary>Each rule is broken by the commit of a second line, and a careless copy of it would not be.</summary>
public class SameMeaningTests
{
    [Theory]
    [InlineData("Lines.All(line => { var first = line; return !Lines.TryGetValue(1, out first) || line.Amount <= first.Amount; })", "")]
    [InlineData("Lines.All(line => Fits(line, line))", "bool Fits(Line line, Line first) => !Lines.TryGetValue(1, out first) || line.Amount <= first.Amount;")]
    [InlineData("Lines.All(line => { var box = line.Box; box.Clear(); return line.Amount < 10 || box.Size > 0; })", "")]
    public void A_variable_that_an_out_argument_assigns_keeps_its_own_value(string rule, string members) =>
        AssertRefused(rule, members);

    [Theory]
    [InlineData("Order.Fits(line.Amount)", "public static bool Fits(long amount) => amount < 10; private static bool Fits(int amount) => true;")]
    [InlineData("new Order(line.Amount).Lines is null", "public Order(long amount) : this(amount < 10 ? null! : Table<int, Line>.Empty) { } private Order(int amount) : this(0L) { }")]
    [InlineData("order[line.Amount]", "public bool this[long amount] => amount < 10; private bool this[int amount] => true;")]
    public void A_helper_from_outside_does_not_reach_the_private_overloads_of_the_record(string body, string members) =>
        AssertRefused("Lines.All(line => Limits.Allow(this, line))", members, $"static class Limits {{ public static bool Allow(Order order, Line line) => {body}; }}");

    [Theory]
    [InlineData("public static bool Fits(this Line line, long most) => line.Amount < most; public static bool Fits(Line line, int most) => true;")]
    [InlineData("extension(Line line) { public bool Fits(long most) => line.Amount < most; } public static bool Fits(Line line, int most) => true;")]
    [InlineData("public static bool Fits<T>(this T line, long most) => line is Line { Amount: < 10 }; public static bool Fits(Line line, long most) => true;")]
    public void An_extension_call_does_not_turn_into_another_overload(string members) =>
        AssertRefused("Lines.All(line => line.Fits(10))", "", $"static class Limits {{ {members} }}");

    [Fact]
    public void A_call_through_using_static_does_not_turn_into_an_extension_method() => AssertRefused(
        "Lines.All(line => Fits(line, 10))",
        "",
        "static class Limits { public static bool Fits(Line line, long most) => line.Amount < most; public static bool Fits(this Line line, int most) => true; }",
        "using static Limits;");

    [Fact]
    public void A_conditional_call_stays_where_its_symbol_is_defined() => AssertRefused(
        "Lines.All(line => { Demand(line.Amount < 10); return true; })",
        """[System.Diagnostics.Conditional("STRICT")] static void Demand(bool condition) { if (!condition) { throw new ArgumentException(); } }""");

    [Fact]
    public void An_indexer_is_told_of_the_caller_that_the_user_wrote() => AssertRefused(
        "Lines.All(line => new Limits()[line.Amount])",
        "",
        """class Limits { public bool this[int amount, [System.Runtime.CompilerServices.CallerMemberName] string rule = ""] => rule != "Holds" || amount < 10; }""");

    [Fact]
    public void An_operator_that_only_has_the_name_of_one_in_LINQ_is_called() => AssertRefused(
        "Lines.Sum(line => line.Amount) < 30",
        "",
        "namespace System.Linq { static class Enumerable { public static int Sum(this IEnumerable<Line> rows, Func<Line, int> value) { var sum = 0; foreach (var row in rows) { sum += 2 * value(row); } return sum; } } }");

    [Fact]
    public void A_lookup_by_a_derived_key_follows_the_row_that_the_table_finds() => AssertRefused(
        "Lines.All(line => line.Id != 1 || !Notes.ContainsKey(new Draft(line.Id + 1)))", "", "record Draft(int Number) : Code(Number);");

    [Theory]
    [InlineData("Held<Code?>", "new(null)", "Held<Code>")]
    [InlineData("(Code? Value, int Size)", "(null, 0)", "(Code Value, int Size)")]
    [InlineData("Held<Held<Code?>>", "new(new(null))", "Held<Held<Code>>", ".Value")]
    public void A_null_that_a_type_argument_allows_throws_in_a_helper_that_does_not_expect_it(string stored, string empty, string expected, string path = "") => AssertRefused(
        "Notes.All(note => { var number = Limits.NumberOf(note.Held); return note.Code.Number > 0; })",
        "",
        $$"""
        public record Held<T>(T Value);
        public partial record Note { [Lww] public {{stored}} Held { get; init; } = {{empty}}; }
        #nullable disable
        static class Limits { public static int NumberOf({{expected}} held) => held{{path}}.Value.Number; }
        #nullable restore
        """);

    [Theory]
    [InlineData("Lines.All(line => Limits.Fits(line.Amount))", "partial class Limits { public static bool Fits(int amount) => amount < 10; }", "Fits")]
    [InlineData("Lines.All(line => line.Amount > 0)", "static class Fast { public static bool All(this Table<int, Line> lines, Func<Line, bool> test) => false; }", "All")]
    [InlineData("Lines.All(line => Limits.Fits(line.Amount))", "partial class Limits { public static bool Fits(string text) => false; }", "")]
    [InlineData("Lines.All(line => Limits.Other(line.Amount))", "partial class Limits { public static bool Other(int amount) => amount < 10; }", "")]
    public async Task Another_generator_may_not_change_what_a_rewritten_rule_calls(string rule, string generated, string unseen)
    {
        var source = $$"""
            static partial class Limits { public static bool Fits(long amount) => true; }
            [ReplicatedRow] public partial record Line([PrimaryKey] int Id, [Lww] int Amount);
            [Replicated] public partial record Order(Table<int, Line> Lines) { [Invariant] bool IsShort => Lines.Count(line => line.Id > 0) < 9; [Invariant] bool Holds => {{rule}}; }
            """;

        var reported = await new Build(Build.Compile(source), new Adding(generated)).AssertClean().AnalyzeAsync();

        Assert.Equal(unseen.Length > 0 ? [$"JOIN037 'Order.Holds' depends on '{unseen}'"] : [], reported.Select(found => $"{found.Id} {found.GetMessage(null).Split(',')[0]}"));
    }

    private static void AssertRefused(string rule, string members, string types = "", string usings = "")
    {
        var build = Build.Of($$"""
            #define STRICT
            {{usings}}
            public record Code(int Number);
            public record struct Box(int Size) { private static void Zero(out Box box) => box = default; public void Clear() => Zero(out this); }
            [ReplicatedRow] public partial record Line([PrimaryKey] int Id, [Lww] int Amount, [Lww] Box Box);
            [ReplicatedRow] public partial record Note([PrimaryKey] Code Code);
            [Replicated] public partial record Order(Table<int, Line> Lines)
            {
                public Table<Code, Note> Notes { get; init; } = Table<Code, Note>.Empty;
                [Invariant] public bool Holds => {{rule}};
                {{members}}
            }

            {{types}}
            public static class Script
            {
                public static string Run()
                {
                    var replica = new Order.Replica(new Order(Table<int, Line>.Empty.Insert(new(1, 1, new(1)))));
                    try { return $"accepted, and the rule gives {replica.Update(Grow).Holds}"; }
                    catch (UpdateRefusedException refusal) { return refusal.Member; }
                }

                private static Order Grow(Order order) => order with { Lines = order.Lines.Insert(new(2, 20, new(1))), Notes = order.Notes.Insert(new(new Code(2))) };
            }
            """);

        Assert.Equal("Order.Holds", build.AssertClean().Run());
    }
}
