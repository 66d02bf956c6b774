using System.Globalization;

namespace Joinery.Analyzer.Tests.Harness;

/// <summary>One bound of one [Escrow] member.</summary>
/// <param name="Path">The names of the members that lead to it, joined as in its accessor's name.</param>
/// <param name="Key">Its row's key, or null outside a table.</param>
/// <param name="Direction">The way to the bound.</param>
internal sealed record Bound(string Path, object Key, EscrowDirection Direction);

/// <summary>Reads escrow from the attributes alone.</summary>
internal static class RealEscrow
{
    /// <summary>How far a value is from each of its bounds. Past a bound, the distance is negative.</summary>
    public static Dictionary<Bound, decimal> Distances(object value) => Distances(value, "", null).ToDictionary();

    private static IEnumerable<(Bound, decimal)> Distances(object record, string path, object key) =>
        record.GetType().GetProperties().Where(member => record.GetType().Storage(member.Name) is not null).SelectMany(member => member.GetValue(record) switch
        {
            null => [],
            var table when table.GetType().Is(typeof(Table<,>)) => table.Items().SelectMany(row => Distances(row, path + member.Name, row.Key())),
            var nested when nested.GetType().IsDefined(typeof(ReplicatedAttribute), false) => Distances(nested, path + member.Name, key),
            var held => record.GetType().Attributes(member.Name).Where(mark => mark.AttributeType == typeof(EscrowAttribute)).SelectMany(mark => mark.NamedArguments)
                .Select(limit => limit.MemberName == nameof(EscrowAttribute.Min)
                    ? (new Bound(path + member.Name, key, EscrowDirection.Down), Number(held) - Number(limit.TypedValue.Value))
                    : (new Bound(path + member.Name, key, EscrowDirection.Up), Number(limit.TypedValue.Value) - Number(held))),
        });

    private static decimal Number(object value) => Convert.ToDecimal(value, CultureInfo.InvariantCulture);
}
