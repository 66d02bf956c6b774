namespace Joinery.Testing;

/// <summary>A schedule as text, such as <c>Alice;Alice;Bob&lt;Alice#1;Bob@1</c>: steps, a delivery, and a step with a skewed clock.</summary>
internal static class ScheduleText
{
    private const string AnyOrder = "(any order)";

    public static bool IsValidName(string name) => name.All(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '-' or '_');

    public static string Of(Move move, Scenario scenario, CommitNumbers numbers) => scenario.Nodes[move.Node].Name
        + (move.Delivered is { } number ? "<" + numbers.NameOf(number) : move.Skew > 0 ? FormattableString.Invariant($"@{move.Skew}") : "");

    public static string WithoutSkew(string move) => move.Split('@')[0];

    public static string Join(Delivery delivery, IEnumerable<string> moves) => string.Join(';', delivery == Delivery.AnyOrder ? moves.Prepend(AnyOrder) : moves);

    public static (Delivery Delivery, string[] Moves) Split(string schedule) => schedule.Split(';', StringSplitOptions.RemoveEmptyEntries) switch
    {
        [AnyOrder, .. var moves] => (Delivery.AnyOrder, moves),
        var moves => (Delivery.Causal, moves),
    };
}
