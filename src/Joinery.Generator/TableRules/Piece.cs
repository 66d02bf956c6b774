using Joinery.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Joinery.Generator.TableRules;

/// <summary>A part of a rule, with what its names stand for.</summary>
internal abstract class Piece
{
    /// <summary>Null where the code has no type of its own.</summary>
    public abstract ITypeSymbol? Type { get; }
}

/// <summary>The record whose rule it is.</summary>
internal sealed class TheRecord(ITypeSymbol type) : Piece
{
    public override ITypeSymbol Type => type;
}

/// <summary>A variable of the rewritten rule.</summary>
/// <param name="isRow">Whether it holds a stored row, in which the runtime has refused each null that the types do not allow.</param>
internal sealed class Variable(string name, ITypeSymbol type, bool isRow = false) : Piece
{
    public string Name { get; } = name;

    /// <summary>Its name, or the code for the key of the row with that name.</summary>
    public string Code { get; init; } = name;

    public override ITypeSymbol Type => type;

    public bool IsRow => isRow;
}

/// <summary>An expression or a block, as the user wrote it.</summary>
internal sealed class Written(SyntaxNode node, Frame frame) : Piece
{
    public SyntaxNode Node => node;

    public Frame Frame => frame;

    public override ITypeSymbol? Type => frame.Model.GetTypeInfo(node).Type;

    public ITypeSymbol? ConvertedType => frame.Model.GetTypeInfo(node).ConvertedType;

    public ISymbol? Symbol => frame.Model.GetSymbolInfo(node).Symbol;

    public IOperation? Operation => frame.Model.GetOperation(node);

    public bool IsConstant => node is ExpressionSyntax && frame.Model.GetConstantValue(node).HasValue;

    /// <summary>The variables that it declares for the code around it.</summary>
    public IEnumerable<SingleVariableDesignationSyntax> Designations =>
        node.DescendantNodesAndSelf(static part => part is not (AnonymousFunctionExpressionSyntax or SwitchExpressionArmSyntax or BlockSyntax)).OfType<SingleVariableDesignationSyntax>();

    public bool IsChecked => node.Ancestors().FirstOrDefault(static outer => outer is CheckedExpressionSyntax or CheckedStatementSyntax) is { } context
        ? context.Kind() is SyntaxKind.CheckedExpression or SyntaxKind.CheckedStatement
        : frame.Model.Compilation.Options.CheckOverflow;

    /// <summary>Whether it is a name that stands alone, and is not looked up in something before it.</summary>
    public bool IsBareName => node is SimpleNameSyntax && !IsLabel && node.Parent switch
    {
        MemberAccessExpressionSyntax access => access.Name != node,
        QualifiedNameSyntax qualified => qualified.Right != node,
        var parent => parent is not (MemberBindingExpressionSyntax or AliasQualifiedNameSyntax),
    };

    /// <summary>Whether it names an argument, or the member in a pattern or an initializer.</summary>
    public bool IsLabel => node.Ancestors().FirstOrDefault(static outer => outer is not MemberAccessExpressionSyntax) is BaseExpressionColonSyntax or NameEqualsSyntax
        || (node.Parent is AssignmentExpressionSyntax { Parent: InitializerExpressionSyntax } assignment && assignment.Left == node);

    /// <summary>What a member is taken from, be that only implied. Null for anything else, and for a static member.</summary>
    public Piece? Receiver => node switch
    {
        InvocationExpressionSyntax call => At(call.Expression) is { Symbol: IMethodSymbol } method ? method.Receiver : null,
        ElementAccessExpressionSyntax element => At(element.Expression),
        _ when Symbol is not ((IFieldSymbol or IPropertySymbol or IMethodSymbol) and { IsStatic: false }) => null,
        MemberAccessExpressionSyntax access => At(access.Expression),
        _ => IsBareName ? frame.This : null,
    };

    /// <summary>The arguments of a call or an indexer. Null if any has a name.</summary>
    public IReadOnlyList<Written>? Arguments => (node switch
    {
        InvocationExpressionSyntax call => call.ArgumentList.Arguments,
        ElementAccessExpressionSyntax element => element.ArgumentList.Arguments,
        _ => [],
    }) is var arguments && arguments.All(static argument => argument.NameColon is null) ? [.. arguments.Select(argument => At(argument.Expression))] : null;

    public Written At(SyntaxNode part) => new(part, frame);

    public bool IsCallOf(string space, string type, string name) =>
        Symbol is IMethodSymbol method && node is InvocationExpressionSyntax && method.Name == name && method.ContainingType.IsNamed(space, type) && method.ContainingType.IsOfDotNet();
}
