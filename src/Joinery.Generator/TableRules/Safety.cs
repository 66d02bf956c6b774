using Joinery.Generator.Model;
using Joinery.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Joinery.Generator.TableRules;

/// <summary>Finds the expressions that cannot throw and declare nothing. Only those may be moved, or skipped.</summary>
internal static class Safety
{
    public static bool IsSafe(this Piece piece) => piece.Opened() is not Written code || (code.IsConstant && code.Type is not null) || code.Node switch
    {
        IdentifierNameSyntax or MemberAccessExpressionSyntax =>
            (code.Symbol.IsStorage() || code.Symbol is { Name: "HasValue", ContainingType.OriginalDefinition.SpecialType: SpecialType.System_Nullable_T })
            && code.Receiver is { } receiver && receiver.IsSafe() && receiver.IsNotNull(),
        TupleExpressionSyntax tuple => code.Type is not null && tuple.Arguments.All(part => IsSafeOperand(code.At(part.Expression))),
        PrefixUnaryExpressionSyntax not => not.IsKind(SyntaxKind.LogicalNotExpression) && code.Operation is IUnaryOperation { OperatorMethod: null } && IsSafeOperand(code.At(not.Operand)),
        BinaryExpressionSyntax binary => IsSafeOperator(code, binary) && IsSafeOperand(code.At(binary.Left)) && IsSafeOperand(code.At(binary.Right)),
        IsPatternExpressionSyntax test => IsSafePattern(test.Pattern) && code.At(test.Expression) is var tested && tested.IsSafe(),
        InvocationExpressionSyntax when code.IsCallOf("System", nameof(String), "IsNullOrEmpty") || code.IsCallOf("System", nameof(String), "IsNullOrWhiteSpace") =>
            code.Arguments is [var text] && IsSafeOperand(text),
        InvocationExpressionSyntax => Equated(code) is var (left, right, _) && left.IsSafe() && (code.Symbol!.IsStatic || left.IsNotNull()) && right.IsSafe(),
        _ => false,
    };

    /// <summary>Of a safe expression, whether its members can be read. A stored string may be null whatever its type says.</summary>
    public static bool IsNotNull(this Piece piece) => piece.Type is { IsValueType: true } || (piece.Type?.SpecialType != SpecialType.System_String && piece.IsStored());

    /// <summary>Whether it is the record, a row, or a part of one that the runtime keeps from being null.</summary>
    public static bool IsStored(this Piece piece) => piece.Opened() switch
    {
        Written code => code.Symbol is var member && member.IsStorage() && !MayHoldNull(member!) && code.Receiver?.IsStored() == true,
        var other => other is TheRecord or Variable { IsRow: true },
    };

    /// <summary>The code that reaches a stored member from the record <c>v</c>, or null if it is something else.</summary>
    public static string? Path(this Piece piece)
    {
        var opened = piece.Opened();
        if (opened is not Written code || !code.IsStored() || code.Symbol is not IPropertySymbol member || code.Receiver!.Path() is not { } outer)
        {
            return opened is TheRecord ? "v" : null;
        }

        code.Frame.Context.RequireInReach(member);
        return $"{outer}.{Identifiers.Escape(member.Name)}";
    }

    /// <summary>The sides of an <c>==</c>, <c>!=</c> or <c>Equals</c> that a dictionary of the given type could answer.</summary>
    public static (Piece Left, Piece Right, ITypeSymbol Type)? Equated(Written code) => code switch
    {
        { Node: BinaryExpressionSyntax binary } when binary.Kind() is SyntaxKind.EqualsExpression or SyntaxKind.NotEqualsExpression && OperandType(code) is { } type && type.IsKey() =>
            (code.At(binary.Left), code.At(binary.Right), type),
        { Node: InvocationExpressionSyntax, Symbol: IMethodSymbol { Name: nameof(Equals), ReducedFrom: null, Parameters: [var parameter] }, Receiver: { Type: { } type } left, Arguments: [var right] }
            when type.IsKey() && code.Frame.Context.AreSame(type, parameter.Type) && code.Frame.Context.AreSame(type, right.Type) => (left, right, type),
        { Symbol.IsStatic: true, Arguments: [{ Type: { SpecialType: SpecialType.System_String } type } left, { Type.SpecialType: SpecialType.System_String } right, ..] arguments }
            when code.IsCallOf("System", nameof(String), nameof(Equals)) && arguments.Skip(2).All(IsOrdinal) => (left, right, type),
        _ => null,
    };

    /// <summary>The type that both sides of a comparison are converted to, if the operator is that type's own.</summary>
    public static ITypeSymbol? OperandType(Written code)
    {
        var binary = (BinaryExpressionSyntax)code.Node;
        var type = code.At(binary.Left).ConvertedType;
        var isOwn = code.Operation switch
        {
            IBinaryOperation operation => operation.OperatorMethod is not { } method || code.Frame.Context.AreSame(method.ContainingType, type?.NonNullable()),
            var other => other is ITupleBinaryOperation && code.Frame.Context.AreSame(code.At(binary.Left).Type, code.At(binary.Right).Type),
        };
        return isOwn && code.Frame.Context.AreSame(type, code.At(binary.Right).ConvertedType) ? type : null;
    }

    public static bool IsOrdering(this SyntaxNode node) =>
        node.Kind() is SyntaxKind.LessThanExpression or SyntaxKind.LessThanOrEqualExpression or SyntaxKind.GreaterThanExpression or SyntaxKind.GreaterThanOrEqualExpression;

    /// <remarks>A type argument tells nothing of a reference: code may take a <c>Box&lt;Code?&gt;</c> as a <c>Box&lt;Code&gt;</c>.</remarks>
    private static bool MayHoldNull(ISymbol member) => TypeOf(member) is var type
        && (type.IsNullable() || (!type.IsValueType && (member.ContainingType.IsTupleType || TypeOf(member.OriginalDefinition) is ITypeParameterSymbol)));

    private static ITypeSymbol TypeOf(ISymbol member) => (member as IPropertySymbol)?.Type ?? ((IFieldSymbol)member).Type;

    private static bool IsOrdinal(Written comparison) => comparison.Frame.Model.GetConstantValue(comparison.Node).Value is (int)StringComparison.Ordinal;

    private static bool IsSafeOperand(Written operand) =>
        operand.Frame.Model.GetConversion(operand.Node) is { IsUserDefined: false, IsDynamic: false } && (operand.IsConstant || operand.IsSafe())
        && (operand.ConvertedType?.NonNullable().IsTupleType != true || operand.Type is null || operand.Frame.Context.AreSame(operand.Type.NonNullable(), operand.ConvertedType.NonNullable()));

    private static bool IsSafeOperator(Written code, BinaryExpressionSyntax binary) => binary.Kind() switch
    {
        SyntaxKind.EqualsExpression or SyntaxKind.NotEqualsExpression => Equated(code) is not null || code.Operation is IBinaryOperation { OperatorMethod: null },
        SyntaxKind.LogicalAndExpression or SyntaxKind.LogicalOrExpression => code.Operation is IBinaryOperation { OperatorMethod: null },
        SyntaxKind.AddExpression or SyntaxKind.SubtractExpression or SyntaxKind.MultiplyExpression =>
            code.Operation is IBinaryOperation { OperatorMethod: null, IsChecked: false } && code.Type.IsInteger(),
        SyntaxKind.IsExpression => true,
        _ => binary.IsOrdering() && OperandType(code)?.NonNullable().IsOrdered() == true,
    };

    private static bool IsSafePattern(PatternSyntax pattern) => pattern switch
    {
        ParenthesizedPatternSyntax inner => IsSafePattern(inner.Pattern),
        UnaryPatternSyntax not => IsSafePattern(not.Pattern),
        BinaryPatternSyntax both => IsSafePattern(both.Left) && IsSafePattern(both.Right),
        _ => pattern is ConstantPatternSyntax or RelationalPatternSyntax,
    };
}
