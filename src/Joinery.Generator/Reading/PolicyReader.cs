using Joinery.Generator.Model;
using Joinery.Generator.Rules;
using Joinery.Generator.Slicing;
using Microsoft.CodeAnalysis;

namespace Joinery.Generator.Reading;

/// <summary>Reads a member that has a policy attribute, and checks that the policy fits its type.</summary>
internal sealed class PolicyReader(Findings findings, StoredMember member, AttributeData attribute)
{
    private readonly Policy _policy = attribute.Selects()!;
    private readonly ValueReader _values = new(findings, member.Name, member.TypePlace);

    public PolicyStateModel? Read()
    {
        if (attribute.AttributeConstructor is null || (_policy == Policy.Escrow && attribute.HasUnknownArgument()))
        {
            findings.GiveUp();
            return null;
        }

        if (ReadValue() is not { } value)
        {
            return null;
        }

        var state = new PolicyStateModel(new([member.Name]), _policy, value, attribute.Named("Group") as string);
        return _policy.Input == PolicyInput.Recent ? WithSize(state)
            : _policy == Policy.ForeignKey ? WithParent(state, attribute, member.Type)
            : _policy == Policy.MultiValue && member.AttributeOf(Policy.ForeignKey) is { } link
                ? WithParent(state with { Value = AsKey(value, false) }, link, member.Type.Argument(0))
            : _policy == Policy.Escrow ? WithBounds(state)
            : state;
    }

    /// <summary>The policies that suit a type, for a message.</summary>
    public static string Suggest(ITypeSymbol type)
    {
        var special = Policy.ByAttribute.Values
            .Where(policy => policy.Input is not (PolicyInput.Value or PolicyInput.Key or PolicyInput.Ordered or PolicyInput.Integer) && Fits(policy.Input, type))
            .Select(static policy => $"[{policy.Name}]")
            .ToList();
        return special.Count == 0 ? "[Lww] or with another policy"
            : type.IsValueType ? "[Lww], " + string.Join(", ", special)
            : string.Join(", ", special);
    }

    public static bool Fits(PolicyInput input, ITypeSymbol type) => input switch
    {
        PolicyInput.Flag => type.SpecialType == SpecialType.System_Boolean,
        PolicyInput.Number => type.SpecialType is SpecialType.System_Int32 or SpecialType.System_Int64 or SpecialType.System_Decimal,
        PolicyInput.Integer => type.SpecialType is SpecialType.System_Int32 or SpecialType.System_Int64,
        PolicyInput.Set => !type.IsNullable() && type.IsImmutable("ImmutableHashSet`1"),
        PolicyInput.Siblings => !type.IsNullable() && type.IsNamed("Joinery", "Siblings`1"),
        PolicyInput.Recent => !type.IsNullable() && type.IsNamed("Joinery", "Recent`1"),
        _ => true,
    };

    private static string Needs(PolicyInput input) => input switch
    {
        PolicyInput.Flag => "it needs a bool",
        PolicyInput.Number => "it needs an int, long or decimal, whose sums do not depend on their order",
        PolicyInput.Integer => "it needs an int or a long, as rights are counted in whole units",
        PolicyInput.Set => "it needs an ImmutableHashSet<T> that is not nullable",
        PolicyInput.Siblings => "it needs a Siblings<T> that is not nullable",
        PolicyInput.Recent => "it needs a Recent<T> that is not nullable",
        _ => "it needs an ordered value, such as a number, a date, a string, an enum or a tuple of those",
    };

    public static bool MayBeNull(ValueShape shape) => shape switch
    {
        WrapperShape wrapper => wrapper.IsNullable,
        CompositeShape { Kind: CompositeKind.Tuple } tuple => tuple.Parts.Any(static part => MayBeNull(part.Shape)),
        _ => shape.Type.EndsWith("?", StringComparison.Ordinal),
    };

    /// <summary>Makes the strings in a key refuse null, which any other string may be.</summary>
    /// <param name="isChecked">Whether KeyState does so itself, as it does at the top and in tuples.</param>
    private static ValueShape AsKey(ValueShape shape, bool isChecked) => shape switch
    {
        ScalarShape { Kind: ScalarKind.String } text when !isChecked && !MayBeNull(text) => text with { Kind = ScalarKind.KeyString },
        WrapperShape wrapper => wrapper with { Elements = new(wrapper.Elements.Select(static element => AsKey(element, false))) },
        CompositeShape composite => composite with
        {
            Parts = new(composite.Parts.Select(part => part with { Shape = AsKey(part.Shape, isChecked && composite.Kind == CompositeKind.Tuple) })),
        },
        _ => shape,
    };

    private ValueShape? ReadValue()
    {
        var (type, input) = (member.Type, _policy.Input);
        if (type.IsTable() || type.NonNullable().Role() == TypeRole.Replicated)
        {
            return Misfit("it merges by its own policies, so remove the attribute");
        }

        if (!Fits(input, type))
        {
            return Misfit(Needs(input));
        }

        if (input is PolicyInput.Siblings or PolicyInput.Recent)
        {
            return _values.Read(type.Argument(0));
        }

        if (Fits(PolicyInput.Siblings, type) || Fits(PolicyInput.Recent, type))
        {
            return Misfit($"that type goes with {Suggest(type)}");
        }

        var shape = input == PolicyInput.Set ? _values.ReadElement(type.Argument(0)) : _values.Read(type);
        return shape is null ? null
            : input == PolicyInput.Ordered && !shape.IsOrdered ? Misfit(Needs(input))
            : input == PolicyInput.Key ? ReadKey(shape)
            : shape;
    }

    private ValueShape? ReadKey(ValueShape shape)
    {
        var objection = _policy != Policy.Key ? null
            : MayBeNull(shape) ? "it may be null"
            : shape.HasCollection ? "Equals compares the collection in it by reference"
            : findings.Owner.Role() == TypeRole.Row && !IsVisibleOutside() ? "a table could not name its type"
            : null;
        if (objection is null)
        {
            return AsKey(shape, _policy == Policy.Key);
        }

        findings.Report(Mistakes.UnfitKey, member.TypePlace, member.Name, objection);
        return null;
    }

    private bool IsVisibleOutside() => findings.Compilation.IsSymbolAccessibleWithin(
        member.Symbol.SignatureTypes().First(), (ISymbol?)findings.Owner.ContainingType ?? findings.Compilation.Assembly);

    private ValueShape? Misfit(string reason)
    {
        findings.Report(Mistakes.PolicyDoesNotFit, attribute.Place(), _policy.Name, member.Name, member.Type.Display(), reason);
        return null;
    }

    private PolicyStateModel? WithSize(PolicyStateModel state)
    {
        if (attribute.ConstructorArguments.FirstOrDefault() is { Kind: TypedConstantKind.Primitive, Value: int size and > 0 })
        {
            return state with { Size = size };
        }

        findings.Report(Mistakes.WindowSize, attribute.Place(), member.Name);
        return null;
    }

    private PolicyStateModel? WithBounds(PolicyStateModel state)
    {
        var (min, max) = (attribute.Named("Min") as long?, attribute.Named("Max") as long?);
        var isInt = member.Type.SpecialType == SpecialType.System_Int32;
        var objection = min is null && max is null ? "give it a Min, a Max or both, or use [Additive] for a counter with no bound"
            : min > max ? FormattableString.Invariant($"its Min, {min}, is above its Max, {max}")
            : isInt && new[] { min, max }.FirstOrDefault(static bound => bound is < int.MinValue or > int.MaxValue) is { } outside
                ? FormattableString.Invariant($"{outside} is outside the range of an int; make the member a long")
            : null;
        if (objection is null)
        {
            return state with { Bounds = new(min, max) };
        }

        findings.Report(Mistakes.BadBounds, attribute.Place(), member.Name, objection);
        return null;
    }

    private PolicyStateModel? WithParent(PolicyStateModel state, AttributeData link, ITypeSymbol target)
    {
        if (link.AttributeConstructor is null)
        {
            findings.GiveUp();
            return null;
        }

        var parent = link.AttributeClass!.TypeArguments[0];
        if (findings.Owner.Role() != TypeRole.Row)
        {
            findings.Report(Mistakes.ForeignKeyOutsideRow, link.Place(), member.Name, findings.Owner.Name);
            return null;
        }

        if (TableReader.RowKey(findings, parent, member.Name, link.Place()) is not { } key)
        {
            return null;
        }

        if (!TableReader.IsSameType(findings, target.NonNullable(), key))
        {
            findings.Report(Mistakes.ForeignKeyType, member.TypePlace, member.Name, parent.Name, key.Display());
            return null;
        }

        if (link.Conflict() is not { } conflict)
        {
            findings.Report(Mistakes.UnknownConflict, link.Place(), member.Name);
            return null;
        }

        if (_policy == Policy.MultiValue && conflict == Conflicts.DeleteWins)
        {
            findings.Report(Mistakes.SiblingsCannotLose, link.Place(), member.Name, parent.Name);
            return null;
        }

        conflict = UniqueRules.KeyConflict(findings, member, link, conflict);
        return state with { ForeignKey = new(parent.Code(), parent.Name, conflict, link.Named("Cascade") is true) };
    }
}
