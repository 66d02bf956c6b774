using Joinery.Generator.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Joinery.Generator.Reading;

/// <summary>Recognizes Joinery's attributes.</summary>
internal static class Attributes
{
    public const string NotReplicated = "NotReplicated";
    public const string Invariant = "Invariant";
    public const string Compatible = "Compatible";
    public const string Operation = "Operation";
    public const string Unique = "Unique";
    public const string Exported = "Exported";

    private const string Suffix = "Attribute";

    public static readonly IReadOnlyDictionary<string, TypeRole> Roles = new Dictionary<string, TypeRole>
    {
        ["Replicated"] = TypeRole.Replicated,
        ["ReplicatedRow"] = TypeRole.Row,
        ["Lattice"] = TypeRole.Lattice,
    };

    private static readonly Dictionary<string, LockKind> Locks = new(StringComparer.Ordinal)
    {
        ["ExclusiveLock"] = Model.LockKind.Exclusive,
        ["SharedLock"] = Model.LockKind.Shared,
        ["RangeLock"] = Model.LockKind.Range,
    };

    public static string WithoutSuffix(string name) =>
        name.EndsWith(Suffix, StringComparison.Ordinal) ? name.Substring(0, name.Length - Suffix.Length) : name;

    /// <summary>The name that a user writes, or an empty string if the attribute is not Joinery's.</summary>
    public static string Name(this AttributeData attribute) =>
        attribute.AttributeClass is { } type && type.IsNamed("Joinery", type.MetadataName) ? WithoutSuffix(type.Name) : "";

    public static bool IsForStoredMembers(string name) => name is NotReplicated or Unique || Policy.ByAttribute.ContainsKey(name);

    public static bool IsForOperations(string name) => name == Operation || Locks.ContainsKey(name);

    public static bool IsForMembers(string name) => name is Invariant or Compatible || IsForStoredMembers(name) || IsForOperations(name);

    public static bool IsOperation(this ISymbol member) => member.Find(Operation) is not null;

    public static LockKind? LockKind(this AttributeData attribute) => Locks.TryGetValue(attribute.Name(), out var kind) ? kind : null;

    /// <summary>Whether the compiler could not work out an argument, which it reports itself.</summary>
    public static bool HasUnknownArgument(this AttributeData attribute) => attribute.ConstructorArguments
        .Concat(attribute.NamedArguments.Select(static argument => argument.Value))
        .Any(static argument => argument.Kind == TypedConstantKind.Error);

    /// <summary>The policy that the attribute selects, if any.</summary>
    public static Policy? Selects(this AttributeData attribute) =>
        attribute.AttributeClass.IsNamed("System.ComponentModel.DataAnnotations", "KeyAttribute") ? Policy.Key
        : Policy.ByAttribute.TryGetValue(attribute.Name(), out var policy) ? policy
        : null;

    public static AttributeData? Find(this ISymbol symbol, string name) =>
        symbol.GetAttributes().FirstOrDefault(attribute => attribute.Name() == name);

    public static IEnumerable<AttributeData> Markers(this ITypeSymbol type) =>
        type.GetAttributes().Where(static attribute => Roles.ContainsKey(attribute.Name()));

    public static TypeRole? Role(this ITypeSymbol type) =>
        type.Markers().FirstOrDefault() is { } marker ? Roles[marker.Name()] : null;

    public static object? Named(this AttributeData attribute, string name) =>
        attribute.NamedArguments.FirstOrDefault(argument => argument.Key == name).Value is { Kind: not TypedConstantKind.Array } value
            ? value.Value
            : null;

    /// <summary>The name of the DeleteConflict that the attribute takes first, or null if the value has none.</summary>
    public static string? Conflict(this AttributeData attribute) =>
        attribute.ConstructorArguments.FirstOrDefault() is { Kind: TypedConstantKind.Enum } argument
            ? argument.Type!.GetMembers().OfType<IFieldSymbol>().FirstOrDefault(field => Equals(field.ConstantValue, argument.Value))?.Name
            : Conflicts.UpdateWins;

    /// <summary>Whether the DeleteConflict is written out, and not left at its default.</summary>
    public static bool StatesConflict(this AttributeData attribute) =>
        attribute.ApplicationSyntaxReference?.GetSyntax() is AttributeSyntax { ArgumentList.Arguments: var arguments }
        && arguments.Any(static argument => argument.NameEquals is null);

    /// <summary>Each attribute on the members of a type and on their parameters.</summary>
    public static IEnumerable<(ISymbol Target, AttributeData Attribute)> OnMembersOf(INamedTypeSymbol type) =>
        from member in type.GetMembers()
        where member is not INamedTypeSymbol && (!member.IsImplicitlyDeclared || member is IFieldSymbol)
        from target in member is IMethodSymbol method ? method.Parameters.Prepend(member) : [member]
        from attribute in target.GetAttributes()
        where IsForMembers(attribute.Name())
        select (target, attribute);

    public static bool IsGeneratedByJoinery(this ISymbol symbol) => symbol.GetAttributes().Any(static attribute =>
        attribute.AttributeClass.IsNamed("System.CodeDom.Compiler", "GeneratedCodeAttribute")
        && attribute.ConstructorArguments.FirstOrDefault() is { Kind: TypedConstantKind.Primitive, Value: Identifiers.Tool });
}
