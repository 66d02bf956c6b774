namespace Joinery.Runtime;

/// <summary>A value with the commit that wrote it.</summary>
internal readonly record struct Stamped<T>(Commit Commit, T Value)
{
    public static Stamped<T> Decode<TRules>(StateReader input)
        where TRules : IValueRules<T> => new(input.Stamp(), TRules.Decode(input));

    public Stamped<T> Latest(Stamped<T> other) => other.IsAtMost(this) ? this : other;

    public bool IsAtMost(Stamped<T> other) => Commit.IsAtMost(Commit, other.Commit);

    public bool Encode<TRules>(StateWriter output)
        where TRules : IValueRules<T>
    {
        if (!output.Since.Lacks(Commit))
        {
            return false;
        }

        output.Stamp(Commit);
        TRules.Encode(Value, output);
        return true;
    }
}
