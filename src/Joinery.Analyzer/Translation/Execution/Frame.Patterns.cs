using Joinery.Prover.Terms;
using Joinery.Prover.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Joinery.Analyzer.Translation;

internal sealed partial class Frame
{
    private Term Match(IPatternOperation pattern, Operand input)
    {
        var outer = current;
        current = pattern;
        Step();
        var matches = pattern switch
        {
            IDiscardPatternOperation => true,
            IConstantPatternOperation constant => IsConstant(input, constant.Value),
            IRelationalPatternOperation relation => AndAlso(
                HasType(input, relation.Value.Type!),
                () => Arithmetic.Apply(this, relation.OperatorKind, Scalar(input.Present()), Scalar(Read(relation.Value)), ScalarShape.Bool, isChecked: false).Term),
            INegatedPatternOperation negated => !Match(negated.Pattern, input),
            IBinaryPatternOperation { OperatorKind: BinaryOperatorKind.And } both => AndAlso(
                Match(both.LeftPattern, input),
                () => Match(both.RightPattern, both.RightPattern.InputType.IsNullable() ? input : input with { Type = input.Type.WithoutNullable(), Value = input.Type.IsNullable() ? input.Value.Present() : input.Value })),
            IBinaryPatternOperation either => OrElse(Match(either.LeftPattern, input), () => Match(either.RightPattern, input)),
            ITypePatternOperation type => HasType(input, type.MatchedType),
            IDeclarationPatternOperation { MatchesNull: true } any => Name(any.DeclaredSymbol, input),
            IDeclarationPatternOperation typed => AndAlso(HasType(input, typed.MatchedType!), () => Name(typed.DeclaredSymbol, input.Present())),
            IRecursivePatternOperation parts => AndAlso(HasType(input, parts.MatchedType), () => MatchParts(parts, input.Present())),
            IListPatternOperation list => AndAlso(!IsNull(input), () => MatchItems(list, input.Present())),
            _ => throw Refuse("The prover does not read this kind of pattern"),
        };
        current = outer;
        return matches;
    }

    private Term Name(ISymbol? variable, Operand input)
    {
        if (variable is not null)
        {
            Bind(variable, input.Value);
        }

        return true;
    }

    private Term HasType(Operand input, ITypeSymbol type) => Resolve(type).WithoutNullable().Is(input.Type.WithoutNullable())
        ? !IsNull(input)
        : throw Refuse($"The prover does not read a test of whether a '{input.Type.ShortName()}' is a '{type.ShortName()}'");

    private Term IsConstant(Operand input, IOperation constant)
    {
        var expected = Read(constant);
        return expected.Value.IsNull().IsTrue ? IsNull(input) : AndAlso(HasType(input, expected.Type), () => Equality.Operator(this, input.Present(), expected.Present()));
    }

    private Term MatchParts(IRecursivePatternOperation pattern, Operand input)
    {
        var parts = pattern.DeconstructionSubpatterns.IsEmpty ? [] : Quietly(() => Deconstruct(input, pattern.DeconstructSymbol as IMethodSymbol));
        var matches = parts.Select((part, i) => (part, i)).Aggregate(Name(pattern.DeclaredSymbol, input), (earlier, next) => AndAlso(earlier, () => Match(pattern.DeconstructionSubpatterns[next.i], next.part)));
        return pattern.PropertySubpatterns.Aggregate(matches, (earlier, part) => AndAlso(earlier, () => part.Member is IMemberReferenceOperation { Member: var member }
            ? Match(part.Pattern, new(Quietly(() => Invoke(new(this, member, input, []))), Resolve(member.ValueType())))
            : throw Refuse("The prover does not read this kind of pattern")));
    }

    private Term MatchItems(IListPatternOperation pattern, Operand input)
    {
        if (input.Value is not ListValue list || pattern.Patterns.Any(part => part is ISlicePatternOperation { Pattern: not null }))
        {
            throw Refuse("The prover does not read this kind of pattern");
        }

        var items = pattern.Patterns.Where(part => part is not ISlicePatternOperation).ToList();
        var leading = pattern.Patterns.TakeWhile(part => part is not ISlicePatternOperation).Count();
        var fits = Name(pattern.DeclaredSymbol, input) & (items.Count == pattern.Patterns.Length ? list.Length.Is(items.Count) : list.Length >= items.Count);
        return items.Select((item, i) => (item, index: i < leading ? i : list.Length - (items.Count - i)))
            .Aggregate(fits, (earlier, next) => AndAlso(earlier, () => Match(next.item, new(list.At(next.index), input.Type.ItemType()!))));
    }

    // The compiler reads a pattern's members in any order, or not at all, so it is open whether one that throws is reached.
    private T Quietly<T>(Func<T> read)
    {
        var (before, site) = (state, current);
        try
        {
            var result = read();
            if (state.Throws.Equals(before.Throws))
            {
                return result;
            }
        }
        catch (PathEndedException)
        {
            current = site;
        }

        throw Refuse("The prover does not read a pattern over a member that can throw");
    }
}
