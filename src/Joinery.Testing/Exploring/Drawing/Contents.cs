using System.Collections;

namespace Joinery.Testing;

/// <summary>Lists what a value holds, so that drawn keys and arguments can name it.</summary>
internal static class Contents
{
    public const int MostItems = 16;

    /// <summary>The scalars and plain records in it, by type, in the same order in every run. It skips the later items of a large collection.</summary>
    public static ILookup<Type, object> Of(object value) => Parts(value).Distinct().ToLookup(part => part.GetType());

    private static IEnumerable<object> Parts(object? value) => value switch
    {
        null => [],
        IEnumerable and not string => Reflect.StableItems(value).Take(MostItems).SelectMany(Parts),
        _ when RecordShape.Of(value.GetType()) is { } shape =>
            shape.Members.SelectMany(member => Parts(member.Of(value))).Concat(shape.IsReplicated || shape.IsLattice ? [] : [value]),
        _ => [value],
    };
}
