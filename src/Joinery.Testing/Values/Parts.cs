namespace Joinery.Testing;

/// <summary>Finds the parts of a value that merging can change.</summary>
internal static class Parts
{
    /// <summary>The record itself, and its rows, nested records and lattices. A part's place is the same on every replica.</summary>
    public static IEnumerable<(Place? Place, object Record, RecordShape Shape)> Of(object? value, Place? place = null)
    {
        if (value?.GetType().Is(typeof(Table<,>)) == true)
        {
            return Reflect.Items(value).SelectMany(row => Of(row, new(place, row!)));
        }

        return value is null || RecordShape.Of(value.GetType()) is not { } shape ? []
            : shape.IsLattice ? [(place, value, shape)]
            : shape.IsReplicated ? shape.Members.Where(member => member.HasParts).SelectMany(member => Of(member.Of(value), new(place, member))).Prepend((place, value, shape))
            : [];
    }

    /// <summary>A path of members and rows.</summary>
    public sealed record Place(Place? Owner, object MemberOrRow)
    {
        public override string ToString() => MemberOrRow is StoredMember member ? $"{Owner}.{member.Name}" : $"{Owner}[{ValueText.Of(Reflect.KeyOf(MemberOrRow))}]";
    }
}
