using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Analyzer.Translation;

internal static class StringModel
{
    public static Value? Call(Call call) => (call.Name, call.Values) switch
    {
        ("Empty", []) => new ScalarValue(ScalarShapes.Text, Texts.Encode(string.Empty)),
        ("Length", [var text]) => new ScalarValue(ScalarShape.Signed32, Strings.Length(text.Term())),
        ("IsNullOrEmpty", [var text]) => ScalarValue.Of(Strings.IsNullOrEmpty(text.Term())),
        ("IsNullOrWhiteSpace", [var text]) => ScalarValue.Of(Strings.IsNullOrWhiteSpace(text.Term())),
        ("Equals", [var left, var right, var how]) when IsOrdinal(how) => ScalarValue.Of(left.Term().Is(right.Term())),
        ("CompareOrdinal", [var left, var right]) => Compare(left.Term(), right.Term()),
        ("Compare", [var left, var right, var how]) when IsOrdinal(how) => Compare(left.Term(), right.Term()),
        ("Compare" or "CompareTo", _) => throw call.Frame.Refuse($"{call.Member.Quoted()} can depend on the culture; use 'string.CompareOrdinal'"),
        _ => null,
    };

    private static bool IsOrdinal(Value how) => how is ScalarValue { Shape.Name: nameof(StringComparison), Term: var term } && term.Is((int)StringComparison.Ordinal).IsTrue;

    private static ScalarValue Compare(Term left, Term right) => ComparisonModel.Distance("string", left, right, Strings.Precedes(left, right));
}
