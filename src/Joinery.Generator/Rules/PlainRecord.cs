using Joinery.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Joinery.Generator.Rules;

/// <summary>One way in which a record is more than the sum of its auto-properties.</summary>
/// <param name="Subject">The member at fault, if it is one.</param>
/// <param name="Reason">The same fault, worded for a record that is the value of some other member.</param>
internal sealed record Flaw(ISymbol? Subject, DiagnosticDescriptor Mistake, Location Place, object[] Arguments, string Reason);

/// <summary>
/// Proofs treat every record, marked or not, as an immutable tuple of its members with the compiler's
/// copying and equality. These are the ways to make that untrue.
/// </summary>
internal static class PlainRecord
{
    public static IEnumerable<Flaw> Flaws(INamedTypeSymbol type, IReadOnlyList<StoredMember> members)
    {
        var memberFlaws = members.Where(static member => !member.IsLocal).Select(member => MemberFlaw(type, member));
        var parameterFlaws = (type.PrimaryConstructor()?.Parameters ?? [])
            .Where(parameter => members.All(member => member.Name != parameter.Name))
            .Where(parameter => !type.Bases().Any(parent => StoredMember.Of(parent).Any(member => member.Name == parameter.Name)))
            .Select(parameter => Redeclared(type, type.GetMembers(parameter.Name).FirstOrDefault() ?? parameter));
        return memberFlaws.Concat(parameterFlaws).Concat(HandWritten(type)).Append(BaseFlaw(type)).OfType<Flaw>();
    }

    private static Flaw? MemberFlaw(INamedTypeSymbol type, StoredMember member)
    {
        var symbol = member.Symbol;
        if (symbol is not IPropertySymbol property)
        {
            return Hidden(type, symbol, symbol is IEventSymbol ? "is an event" : "is a field");
        }

        if (!IsAutoProperty(property))
        {
            return Hidden(type, symbol, "has a hand-written accessor");
        }

        if (!property.ExplicitInterfaceImplementations.IsEmpty)
        {
            return Hidden(type, symbol, "is stored behind an interface");
        }

        // A struct is copied wherever it goes, so its setters cannot reach a replica's state.
        if (type.IsReferenceType && property.SetMethod is { IsInitOnly: false } setter)
        {
            var place = setter.IsImplicitlyDeclared ? member.Place : setter.Place();
            return new(symbol, Mistakes.MutableMember, place, [member.Name], $"'{type.Name}.{member.Name}' has a setter; use 'init'");
        }

        var keepsParameter = member.Parameter is null
            || symbol.Syntax<ParameterSyntax>().Any()
            || (member.Initializer is IdentifierNameSyntax name && name.Identifier.ValueText == member.Name);
        return keepsParameter ? null : Redeclared(type, symbol);
    }

    private static bool IsAutoProperty(IPropertySymbol property) => property.DeclaringSyntaxReferences.IsEmpty
        ? property.GetMethod?.IsCompilerMade() == true && property.SetMethod?.IsCompilerMade() != false
        : property.Syntax<PropertyDeclarationSyntax>().All(static syntax =>
            !syntax.Modifiers.Any(SyntaxKind.PartialKeyword)
            && syntax.AccessorList?.Accessors.All(static accessor => accessor is { Body: null, ExpressionBody: null }) == true);

    private static Flaw Hidden(INamedTypeSymbol type, ISymbol member, string what)
    {
        var advice = member is IEventSymbol ? "Remove it"
            : type.Role() == Model.TypeRole.Lattice ? "Declare it with '{ get; init; }'"
            : "Declare it with '{ get; init; }', or mark it [NotReplicated]";
        return new(member, Mistakes.HiddenState, member.Place(), [member.Name, what, advice], $"'{type.Name}.{member.Name}' {what}");
    }

    private static Flaw Redeclared(INamedTypeSymbol type, ISymbol member) => new(
        member,
        Mistakes.RedeclaredParameter,
        member.Place(),
        [member.Name],
        $"'{type.Name}.{member.Name}' does not hold exactly what the constructor is given");

    // Equals and GetHashCode come as a pair, so only the first of them is a mistake.
    private static IEnumerable<Flaw> HandWritten(INamedTypeSymbol type) =>
        from member in type.GetMembers()
        let what = member.IsStatic || member.IsCompilerMade() ? null : Replaces(type, member)
        where what is not null
        group member by what into replaced
        select new Flaw(
            null,
            Mistakes.HandWrittenRecordMember,
            replaced.First().Place(),
            [replaced.Key, type.Name],
            $"'{type.Name}' has a {replaced.Key}");

    private static string? Replaces(INamedTypeSymbol type, ISymbol member) => member switch
    {
        IMethodSymbol { MethodKind: MethodKind.Constructor } method
            when type.IsReferenceType && TakesOnly(method, type) && !method.Is(type.PrimaryConstructor()) => "hand-written copy constructor",
        IMethodSymbol method when IsEquals(method, type) || method.ExplicitInterfaceImplementations.Any(implemented => IsEquals(implemented, type))
            => "hand-written equality",
        IMethodSymbol { Name: nameof(GetHashCode), Parameters.IsEmpty: true } => "hand-written equality",
        IPropertySymbol { Name: "EqualityContract", GetMethod: { } getter } when !getter.IsCompilerMade() => "hand-written equality",
        _ => null,
    };

    private static bool IsEquals(IMethodSymbol method, INamedTypeSymbol type) => method.Name == nameof(Equals) && TakesOnly(method, type);

    private static bool TakesOnly(IMethodSymbol method, INamedTypeSymbol type) =>
        method.Parameters.Length == 1 && method.Parameters[0].Type.Is(type);

    private static Flaw? BaseFlaw(INamedTypeSymbol type)
    {
        foreach (var parent in type.Bases())
        {
            var what = StoredMember.Of(parent).Count > 0 ? "has state"
                : parent.Role() is not null ? "has generated code of its own"
                : HandWritten(parent).Any() ? "has hand-written copying or equality"
                : null;
            if (what is not null)
            {
                var place = type.Syntax<TypeDeclarationSyntax>().Select(static part => part.BaseList?.Types.FirstOrDefault()?.Type)
                    .FirstOrDefault(static first => first is not null)?.GetLocation();
                return new(
                    null,
                    Mistakes.BaseWithState,
                    place ?? type.Place(),
                    [type.Name, parent.Name, what],
                    $"'{type.Name}' derives from '{parent.Name}', which {what}");
            }
        }

        return null;
    }
}
