using Joinery.Generator.Model;
using Microsoft.CodeAnalysis;

namespace Joinery.Generator.Reading;

/// <summary>The values that have no parts.</summary>
internal static class Scalars
{
    private static readonly Dictionary<string, ScalarKind> ByName = new (ScalarKind Kind, string Names)[]
    {
        (ScalarKind.Plain, "Boolean Char SByte Byte Int16 UInt16 Int32 UInt32 Int64 UInt64 Int128 UInt128"),
        (ScalarKind.Plain, "Numerics.BigInteger Guid DateOnly TimeOnly TimeSpan"),
        (ScalarKind.Float, "Half Single Double"),
        (ScalarKind.Decimal, "Decimal"),
        (ScalarKind.DateTime, "DateTime"),
        (ScalarKind.DateTimeOffset, "DateTimeOffset"),
        (ScalarKind.String, "String"),
    }
        .SelectMany(static line => line.Names.Split(' ').Select(name => (Name: "System." + name, line.Kind)))
        .ToDictionary(static entry => entry.Name, static entry => entry.Kind, StringComparer.Ordinal);

    public static ScalarKind? KindOf(INamedTypeSymbol type) =>
        type.TypeKind == TypeKind.Enum ? ScalarKind.Enum
        : type.ContainingType is null && ByName.TryGetValue($"{type.ContainingNamespace}.{type.MetadataName}", out var kind) ? kind
        : null;
}
