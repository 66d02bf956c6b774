using Joinery.Prover.Terms;
using Joinery.Prover.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Joinery.Analyzer.Translation;

internal sealed partial class Frame
{
    private Value Lift(Operand operand, Func<Operand, Value> compute) =>
        operand.Type.IsNullable() ? Branch(operand.Value.IsNull(), () => Nothing, () => compute(operand.Present())) : compute(operand);

    private Value Unary(IUnaryOperation unary)
    {
        var operand = Read(unary.Operand);
        RequireKnownOperator(unary.OperatorMethod, operand);
        return unary.IsLifted ? Lift(operand, Compute) : Compute(operand);

        Value Compute(Operand present) => unary.OperatorMethod is { } method && Source.Owns(method)
            ? Invoke(new(this, method, null, [present]))
            : Arithmetic.Apply(this, unary.OperatorKind, Scalar(present), unary.IsChecked);
    }

    private Value Binary(IBinaryOperation binary)
    {
        if (binary is { OperatorKind: BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals, OperatorMethod: null, LeftOperand.Type.SpecialType: SpecialType.System_Object })
        {
            return CompareReferences(binary);
        }

        var left = Read(binary.LeftOperand);
        return binary.OperatorKind switch
        {
            BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr when binary.OperatorMethod is not null =>
                throw Refuse("The prover does not read a user-defined '&&' or '||'"),
            BinaryOperatorKind.ConditionalAnd => ScalarValue.Of(AndAlso(left.Value.Term(), () => Test(binary.RightOperand))),
            BinaryOperatorKind.ConditionalOr => ScalarValue.Of(OrElse(left.Value.Term(), () => Test(binary.RightOperand))),
            _ => Apply(new(binary.OperatorKind, binary.OperatorMethod, binary.IsLifted, binary.IsChecked), left, Read(binary.RightOperand), Resolve(binary.Type)),
        };
    }

    private ScalarValue CompareReferences(IBinaryOperation binary)
    {
        var (left, right) = (Read(Unboxed(binary.LeftOperand)), Read(Unboxed(binary.RightOperand)));
        var (noLeft, noRight) = (IsNull(left), IsNull(right));
        return noLeft.IsTrue || noRight.IsTrue
            ? ScalarValue.Of((noLeft & noRight).Is(binary.OperatorKind == BinaryOperatorKind.Equals))
            : throw Refuse($"'==' compares values of type '{left.Type.ShortName()}' by reference, not by content");
    }

    private Value Apply(Operator symbol, Operand left, Operand right, ITypeSymbol result)
    {
        RequireKnownOperator(symbol.Method, left);
        var own = symbol.Method is { } method && Source.Import(method) is { IsImplicitlyDeclared: false } && Source.Owns(method) ? method : null;
        var isEquality = symbol.Kind is BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals;
        Value Answer(Term equal) => ScalarValue.Of(symbol.Kind == BinaryOperatorKind.Equals ? equal : !equal);
        if (isEquality && own is null && (left.Value is NullValue || right.Value is NullValue) && (symbol.Method is null || left.Type.WithoutNullable() is { IsRecord: true } or { IsValueType: true }))
        {
            return Answer(left.Value.IsNull() & right.Value.IsNull());
        }

        if (symbol.IsLifted)
        {
            var (noLeft, noRight) = (left.Value.IsNull(), right.Value.IsNull());
            if (own is null && result.WithoutNullable().SpecialType == SpecialType.System_Boolean && symbol.Kind is BinaryOperatorKind.And or BinaryOperatorKind.Or)
            {
                // One false settles '&' and one true settles '|', even beside a null.
                Term decisive = symbol.Kind == BinaryOperatorKind.Or;
                var settled = Value.Equal(left.Value, ScalarValue.Of(decisive)) | Value.Equal(right.Value, ScalarValue.Of(decisive));
                return new OptionalValue(settled | (!noLeft & !noRight), ScalarValue.Of(settled.Is(decisive)));
            }

            return Branch(
                noLeft | noRight,
                () => isEquality ? Answer(noLeft & noRight) : result.IsNullable() ? Nothing : ScalarValue.Of(false),
                () => Apply(symbol with { IsLifted = false }, left.Present(), right.Present(), result.WithoutNullable()));
        }

        return own is not null ? InvokeOperator(own, result, left, right)
            : isEquality ? Answer(Equality.Operator(this, left, right))
            : Arithmetic.Apply(this, symbol.Kind, Scalar(left), Scalar(right), Shapes.OfPresent(result) as ScalarShape ?? ScalarShapes.Opaque(result), symbol.IsChecked);
    }

    // An assignment such as 'x += y' or 'x++' converts its operand and its result without showing it.
    private Value InvokeOperator(IMethodSymbol method, ITypeSymbol result, params Operand[] operands)
    {
        if (!method.IsStatic)
        {
            throw Refuse("The prover does not read an operator that changes its operand");
        }

        var call = new Call(this, method, null, [.. operands.Select((operand, i) => ConvertTo(operand, method.Parameters[i].Type))]);
        return ConvertTo(new(Invoke(call), call.ResultType), result).Value;
    }

    // Through an interface, narrow integers are not widened first, and a user's type may run an operator that C# would not choose.
    private void RequireKnownOperator(IMethodSymbol? method, Operand operand)
    {
        if (method is { ContainingType.TypeKind: TypeKind.Interface }
            && operand.Type.WithoutNullable().SpecialType is not (SpecialType.System_Int32 or SpecialType.System_UInt32 or SpecialType.System_Int64 or SpecialType.System_UInt64 or SpecialType.System_Decimal))
        {
            throw Refuse($"The prover does not read the operators of '{operand.Type.ShortName()}' through an interface");
        }
    }

    private ScalarValue CompareTuples(ITupleBinaryOperation tuples)
    {
        var equal = Equality.Operator(this, Read(tuples.LeftOperand), Read(tuples.RightOperand));
        return ScalarValue.Of(tuples.OperatorKind == BinaryOperatorKind.Equals ? equal : !equal);
    }

    private ScalarValue Scalar(Operand operand) =>
        operand.Value as ScalarValue ?? throw Refuse($"The prover does not read this operator on '{operand.Type.ShortName()}'");

    private sealed record Operator(BinaryOperatorKind Kind, IMethodSymbol? Method, bool IsLifted, bool IsChecked);
}
