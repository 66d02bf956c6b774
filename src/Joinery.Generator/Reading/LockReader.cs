using Joinery.Generator.Model;
using Joinery.Generator.Rules;
using Microsoft.CodeAnalysis;

namespace Joinery.Generator.Reading;

/// <summary>Reads the locks of one record's operations, and checks that all uses of a name can be compared.</summary>
internal sealed class LockReader(Findings findings)
{
    private readonly List<Use> _uses = [];
    private readonly HashSet<string> _mixed = [];

    public EquatableArray<LockModel> Read(IMethodSymbol method, IReadOnlyList<ValuePart> arguments) => new(method.GetAttributes()
        .Where(static attribute => attribute.LockKind() is not null)
        .Select(attribute => Read(attribute, method, arguments))
        .OfType<LockModel>());

    private static string? Text(AttributeData attribute, int index) =>
        attribute.ConstructorArguments.ElementAtOrDefault(index) is { Kind: TypedConstantKind.Primitive, Value: string text } ? text : null;

    private static bool IsRangeEnd(ITypeSymbol type) =>
        type is INamedTypeSymbol named
        && Scalars.KindOf(named) is not (null or ScalarKind.Float or ScalarKind.String)
        && type.SpecialType != SpecialType.System_Boolean
        && !type.IsNamed("System", nameof(Guid));

    private static string Describe(ITypeSymbol? per) => per is null ? "no Per" : $"a Per of type '{per.Display()}'";

    private LockModel? Read(AttributeData attribute, IMethodSymbol method, IReadOnlyList<ValuePart> arguments)
    {
        if (attribute.AttributeConstructor is null || attribute.HasUnknownArgument())
        {
            findings.GiveUp();
            return null;
        }

        if (Text(attribute, 0) is not { } name || string.IsNullOrWhiteSpace(name))
        {
            findings.Report(Mistakes.EmptyLockName, attribute.Place(), method.Name);
            return null;
        }

        var kind = attribute.LockKind()!.Value;
        var perName = attribute.Named("Per") as string;
        var (fromName, toName) = kind == LockKind.Range ? (Text(attribute, 1) ?? "", Text(attribute, 2) ?? "") : (null, null);
        if (new[] { fromName, toName, perName }.FirstOrDefault(named => named is not null && Argument(named) is null) is { } unknown)
        {
            findings.Report(Mistakes.UnknownLockParameter, attribute.Place(), name, unknown, method.Name);
            return null;
        }

        var use = new Use(name, method.Name, TypeOf(perName), TypeOf(fromName));
        var objection = Argument(perName) is { Shape.HasCollection: true } ? $"it cannot be Per '{perName}', because Equals compares the collection in it by reference"
            : use.Range is null ? null
            : fromName == toName ? $"a range from '{fromName}' to itself is empty"
            : !IsSame(use.Range, TypeOf(toName)) ? $"'{fromName}' and '{toName}' must have one type"
            : !IsRangeEnd(use.Range) ? $"a range needs integers, decimals, enums, characters, dates or times, not '{use.Range.Display()}'"
            : null;
        if (objection is not null)
        {
            findings.Report(Mistakes.UnfitLockParameter, attribute.Place(), name, method.Name, objection);
            return null;
        }

        CheckAgainstEarlier(use, attribute.Place());
        return new(kind, name, attribute.Named("Mode") as string, Argument(perName), Argument(fromName), Argument(toName));

        ValuePart? Argument(string? named) => arguments.FirstOrDefault(argument => argument.Name == named);

        ITypeSymbol? TypeOf(string? named) => method.Parameters.FirstOrDefault(parameter => parameter.Name == named)?.Type;
    }

    private void CheckAgainstEarlier(Use use, Location place)
    {
        var earlier = _uses.FindAll(other => other.Lock == use.Lock);
        _uses.Add(use);
        var difference = earlier.Find(other => !IsSame(other.Per, use.Per)) is { } per
            ? $"{Describe(use.Per)} on '{use.Operation}', but {Describe(per.Per)} on '{per.Operation}'"
            : use.Range is not null && earlier.Find(other => other.Range is not null && !IsSame(other.Range, use.Range)) is { } range
            ? $"a range of '{use.Range.Display()}' on '{use.Operation}', but one of '{range.Range!.Display()}' on '{range.Operation}'"
            : null;
        if (difference is not null && _mixed.Add(use.Lock))
        {
            findings.Report(Mistakes.MixedLock, place, use.Lock, difference);
        }
    }

    private bool IsSame(ITypeSymbol? first, ITypeSymbol? second) =>
        first is null || second is null ? first is null && second is null : TableReader.IsSameType(findings, first, second);

    private sealed record Use(string Lock, string Operation, ITypeSymbol? Per, ITypeSymbol? Range);
}
