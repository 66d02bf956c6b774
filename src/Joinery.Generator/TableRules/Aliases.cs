using Joinery.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Joinery.Generator.TableRules;

/// <summary>Sees through names. No variable of a rewritten rule is assigned twice, so a name can stand for the expression that gave its value.</summary>
internal static class Aliases
{
    /// <summary>Drops parentheses, and follows variables to what they stand for.</summary>
    public static Piece Resolved(this Piece piece)
    {
        if (piece is not Written code)
        {
            return piece;
        }

        code.Frame.Context.Step();
        return code.Node switch
        {
            ParenthesizedExpressionSyntax inner => code.At(inner.Expression).Resolved(),
            PostfixUnaryExpressionSyntax inner when inner.IsKind(SyntaxKind.SuppressNullableWarningExpression) => code.At(inner.Operand).Resolved(),
            ThisExpressionSyntax => code.Frame.This!.Resolved(),
            IdentifierNameSyntax when code.IsBareName && code.Symbol is (ILocalSymbol or IParameterSymbol) and var symbol => MeaningOf(symbol, code.Frame).Resolved(),
            _ => code,
        };
    }

    /// <summary>As <see cref="Resolved"/>, and also follows helpers that are one expression, where the arguments need not be evaluated first.</summary>
    public static Piece Opened(this Piece piece) =>
        piece.Resolved() is var resolved && resolved is Written code && Call.Of(code) is { IsExpression: true } call && (code.Frame.Context.OpensEveryHelper || code.Reads().Record)
            ? call.Body.Opened()
            : resolved;

    public static Piece MeaningOf(ISymbol variable, Frame frame) =>
        frame.Find(variable)
        ?? (InitializerOf(variable, frame) is { } value && (value.NeedsNoEvaluation() || value.IsOfRecordAlone()) ? value : (Piece)new Variable(frame.NameOf(variable), TypeOf(variable)));

    public static Written? InitializerOf(ISymbol variable, Frame frame) =>
        variable is ILocalSymbol && variable.Syntax<VariableDeclaratorSyntax>().FirstOrDefault()?.Initializer is { } initializer
        && new Written(initializer.Value, frame) is var value && frame.Context.AreSame(value.Type, TypeOf(variable))
        && !initializer.DescendantNodes().OfType<IdentifierNameSyntax>().Any(name => name.Identifier.ValueText == variable.Name && value.At(name).Symbol.Is(variable))
            ? value
            : null;

    /// <summary>Whether nothing is lost if it is evaluated only where its value is used.</summary>
    public static bool NeedsNoEvaluation(this Piece piece) => piece.IsSafe() || Rows.Of(piece) is not null;

    /// <summary>Whether it is a value that can be worked out once for all rows.</summary>
    public static bool IsOfRecordAlone(this Written code) =>
        code.Type.IsUnchanging() && !code.Designations.Any() && code.Reads() is { Record: true, Variables.Count: 0 };

    /// <summary>Whether it reads the record, and which variables from outside itself.</summary>
    public static (bool Record, SortedSet<string> Variables) Reads(this Piece piece)
    {
        SortedSet<string> variables = new(StringComparer.Ordinal);
        return (Collect(piece, variables), variables);
    }

    public static bool IsDeclaredIn(this ISymbol symbol, SyntaxNode node) => symbol.Place().SourceTree == node.SyntaxTree && node.Span.Contains(symbol.Place().SourceSpan);

    private static ITypeSymbol TypeOf(ISymbol variable) => (variable as ILocalSymbol)?.Type ?? ((IParameterSymbol)variable).Type;

    private static bool Collect(Piece? piece, SortedSet<string> variables)
    {
        if (piece is Variable variable)
        {
            variables.Add(variable.Name);
        }

        if (piece is not Written code)
        {
            return piece is TheRecord;
        }

        var readsRecord = false;
        foreach (var name in code.Node.DescendantNodesAndSelf(node => node is not InvocationExpressionSyntax || !code.At(node).IsConstant).Select(code.At))
        {
            code.Frame.Context.Step();
            readsRecord |= name switch
            {
                { Node: ThisExpressionSyntax } => Collect(code.Frame.This, variables),
                { IsBareName: false } => false,
                { Symbol: (ILocalSymbol or IParameterSymbol) and var symbol } => !symbol.IsDeclaredIn(code.Node) && Collect(MeaningOf(symbol, code.Frame), variables),
                _ => Collect(name.Receiver, variables),
            };
        }

        return readsRecord;
    }
}
