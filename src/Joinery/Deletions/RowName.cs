namespace Joinery;

/// <summary>Names a row, whatever its type, in the same way on every replica.</summary>
/// <param name="Table">The stored name of its table, after those of the nested records that lead to it.</param>
/// <param name="Key">Its key as text. A string is in quotes.</param>
public sealed record RowName(string Table, string Key)
{
    /// <summary>Gives <c>Table[Key]</c>.</summary>
    public override string ToString() => $"{Table}[{Key}]";

    internal static int Compare(RowName a, RowName b) => string.CompareOrdinal(a.Table, b.Table) is var order and not 0 ? order : string.CompareOrdinal(a.Key, b.Key);
}
