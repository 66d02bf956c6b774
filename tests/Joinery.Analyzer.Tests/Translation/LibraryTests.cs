using Joinery.Analyzer.Translation;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Analyzer.Tests.Translation;

public class LibraryTests
{
    private const string Source = """
        using Joinery.Runtime;
        public record Album(int Year);
        public readonly struct Members
        {
            internal readonly LwwState<int, PlainRules<int>> _year;
            private Members(LwwState<int, PlainRules<int>> year) { _year = year; }
            public static Members Write(Members state, Album value, Writer writer) => Keep(new(state._year.Write(member: "Album.Year", writer: writer, value: value.Year)), writer);
            public static void Check(Album value) { Invariant.Require(value, static v => v.Year > 0, "Album.Recorded"); }
            private static Members Keep(Members state, Writer? writer) => writer is null ? default : state;
        }
        """;

    private static readonly Term Year = Term.Apply(new("year", Sort.Number));

    [Fact]
    public void The_library_gets_its_own_values_untouched_and_in_the_order_of_the_parameters()
    {
        Value before = Token(), writer = Token(), after = Token();
        var calls = new List<LibraryCall>();
        var code = new TestCompilation([Source], library: call =>
        {
            calls.Add(call);
            return new(after, Year < 0);
        });

        var outcome = code.Translator.Function(code.Member("Members", "Write")).Invoke(Record(code, "Members", before), Album(code), writer);

        var made = Assert.Single(calls);
        Assert.Same(before, made.Receiver);
        Assert.Equal(Year, made.Arguments[0].Term());
        Assert.Same(writer, made.Arguments[1]);
        Assert.Equal("Album.Year", Texts.Decode(made.Arguments[2].Term().Number));
        Assert.Same(after, ((RecordValue)outcome.Value).Fields[0]);
        Assert.Equal(Year < 0, outcome.Throws);
    }

    [Fact]
    public void The_library_can_run_a_lambda()
    {
        var code = new TestCompilation([Source], library: call => new(NullValue.Instance, !((FunctionValue)call.Arguments[1]).Invoke(call.Arguments[0]).Holds));

        Assert.Equal(Year <= 0, code.Translator.Function(code.Member("Members", "Check")).Invoke(Album(code)).Throws);
    }

    [Fact]
    public void A_call_that_the_library_does_not_know_is_refused()
    {
        var code = new TestCompilation([Source]);

        var refusal = Assert.Throws<UnsupportedCodeException>(() => code.Translator.Function(code.Member("Members", "Check")).Invoke(Album(code)));

        Assert.Contains("'Invariant.Require'", refusal.Reason, StringComparison.Ordinal);
    }

    private static FunctionValue Token() => new(_ => throw new InvalidOperationException("A token has no behaviour."));

    private static RecordValue Album(TestCompilation code) => Record(code, "Album", new ScalarValue(ScalarShape.Signed32, Year));

    private static RecordValue Record(TestCompilation code, string type, Value field) => new((RecordShape)code.Shapes.OfPresent(code.Compilation.GetTypeByMetadataName(type)!), [field]);
}
