using Joinery.Prover.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Operations;

namespace Joinery.Analyzer.Translation;

internal sealed partial class Frame
{
    private Value Convert(IConversionOperation conversion)
    {
        var (kind, target) = (conversion.GetConversion(), Resolve(conversion.Type));
        if (conversion.Operand is IDefaultValueOperation && kind.IsDefaultLiteral)
        {
            return Default(target);
        }

        // These take their type from the conversion, and so are converted already.
        if (conversion.Operand is IThrowOperation || ((kind.IsCollectionExpression || kind.IsObjectCreation || kind.IsSwitchExpression || kind.IsConditionalExpression || kind.IsTupleLiteralConversion)
            && (conversion.Operand.Type is null || conversion.Operand.Type.Is(conversion.Type))))
        {
            return Evaluate(conversion.Operand);
        }

        var source = Read(conversion.Operand);

        // In generic code 'as' compiles between any two types, and converts no number.
        if (conversion.IsTryCast && !source.Type.WithoutNullable().Is(target.WithoutNullable()) && !Translator.Compilation.ClassifyConversion(source.Type, target).IsReference)
        {
            throw Refuse($"The prover does not read a test of whether a '{source.Type.ShortName()}' is a '{target.ShortName()}'");
        }

        return conversion.OperatorMethod is { } method && (kind.IsUserDefined || Source.Owns(method))
            ? ConvertBy(method, source, target, conversion.IsChecked)
            : Convert(source, target, IsChecked(conversion.Syntax));
    }

    /// <summary>Makes a conversion that the compiler shows no operation for.</summary>
    private Operand ConvertTo(Operand source, ITypeSymbol target) => new(Convert(source, Resolve(target), isChecked: false), Resolve(target));

    private Value ConvertBy(IMethodSymbol method, Operand source, ITypeSymbol target, bool isChecked)
    {
        var (from, to) = (Resolve(method.Parameters[0].Type), Resolve(method.ReturnType));
        Value Apply(Operand given) => Convert(new(Invoke(new(this, method, null, [new(Convert(given, from, isChecked), from)])), to), target, isChecked);
        return source.Type.IsNullable() && from.IsValueType && !from.IsNullable() && (target.IsNullable() || target.IsReferenceType)
            ? Branch(source.Value.IsNull(), () => Null(target), () => Apply(source.Present()))
            : Apply(source);
    }

    private Value Convert(Operand source, ITypeSymbol target, bool isChecked)
    {
        var (value, type) = source;
        var kind = Translator.Compilation.ClassifyConversion(type, target);
        if (kind.IsIdentity)
        {
            return value;
        }

        if (kind is { IsUserDefined: true, MethodSymbol: { } method })
        {
            return isChecked && !method.ContainingType.GetMembers(WellKnownMemberNames.CheckedExplicitConversionName).IsEmpty
                ? throw Refuse($"The prover does not read a checked conversion of '{method.ContainingType.ShortName()}' here")
                : ConvertBy(method, source, target, isChecked);
        }

        if (value is NullValue && (type.IsReferenceType || type.IsNullable()) && (target.IsReferenceType || target.IsNullable()))
        {
            return Null(target);
        }

        if (type.IsNullable())
        {
            return target.IsNullable() || target.IsReferenceType
                ? Lift(source, present => Convert(present, target, isChecked))
                : Convert(new(Dereference(value), type.WithoutNullable()), target, isChecked);
        }

        if (target.IsNullable() && type.IsValueType && value.IsNull().IsFalse)
        {
            return Convert(source, target.WithoutNullable(), isChecked);
        }

        return (value.Present(), Shapes.OfPresent(target)) switch
        {
            (RecordValue tuple, RecordShape shape) when type is INamedTypeSymbol { IsTupleType: true } from && target is INamedTypeSymbol { IsTupleType: true } to =>
                new RecordValue(shape, [.. tuple.Fields.Select((field, i) => Convert(new(field, from.TupleElements[i].Type), to.TupleElements[i].Type, isChecked))]),
            (CollectionValue, _) when kind.IsImplicit && target.ItemType() is { } item && item.Is(type.ItemType()) && (target.TypeKind == TypeKind.Interface || value.IsNull().IsFalse) => value,
            (ScalarValue scalar, ScalarShape shape) when type.IsValueType && target.IsValueType && Arithmetic.Convert(this, scalar, shape, isChecked) is { } converted => converted,
            _ => throw Refuse($"The prover does not read the conversion from '{type.ShortName()}' to '{target.ShortName()}'"),
        };
    }
}
