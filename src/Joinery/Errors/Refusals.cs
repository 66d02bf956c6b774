namespace Joinery.Runtime;

/// <summary>Refusals of values that cannot be stored.</summary>
internal static class Refusals
{
    public static UpdateRefusedException Value(string member, string reason) => new("Value", member, reason);

    public static UpdateRefusedException Null(string member) => Value(member, "it holds null where its type does not allow null.");

    public static void RequireDefaultComparer<T>(IEqualityComparer<T> comparer, string member)
    {
        if (!ReferenceEquals(comparer, EqualityComparer<T>.Default) && !ReferenceEquals(comparer, StringComparer.Ordinal))
        {
            throw Value(member, $"it holds a collection with the comparer {comparer.GetType().Name}, which other replicas would not use. Use the default comparer.");
        }
    }
}
