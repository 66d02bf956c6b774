namespace Joinery.Runtime;

/// <summary>The rule of the largest and the smallest value: null loses in both, and the larger form wins a tie in both.</summary>
internal static class Extreme<T, TRules>
    where TRules : IValueRules<T>
{
    /// <summary>Positive if <paramref name="a"/> beats <paramref name="b"/>.</summary>
    public static int Rank(T a, T b, bool largestWins)
    {
        var order = largestWins || a is null || b is null ? TRules.Compare(a, b) : TRules.Compare(b, a);
        return order != 0 ? order : TRules.CompareForm(a, b);
    }

    /// <summary>A default loses to every write.</summary>
    public static int Rank(Stamped<T> a, Stamped<T> b, bool largestWins) =>
        a.Commit.IsDefault || b.Commit.IsDefault ? Commit.Compare(a.Commit, b.Commit) : Rank(a.Value, b.Value, largestWins);

    public static Stamped<T> Write(Stamped<T> current, T value, Writer writer, string member, bool largestWins)
    {
        if (!Values<T, TRules>.IsChange(current.Value, value, member))
        {
            return current;
        }

        return Rank(value, current.Value, largestWins) > 0
            ? new(writer.Commit, value)
            : throw new UpdateRefusedException(largestWins ? "MaxWins" : "MinWins", member, $"{Text.Of(value)} would lose to {Text.Of(current.Value)}, which it holds now.");
    }

    public static Stamped<T> Merge(Stamped<T> mine, Stamped<T> theirs, bool largestWins) => Rank(mine, theirs, largestWins) switch
    {
        > 0 => mine,
        < 0 => theirs,
        _ => mine.Latest(theirs),
    };
}
