using Joinery.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Joinery.Generator.TableRules;

/// <summary>A use of a helper method or property, with the helper's body in its place.</summary>
/// <param name="Passed">The arguments that have to be evaluated, in order, each with the variable that takes it.</param>
internal sealed record Call(Written Body, ITypeSymbol Result, IReadOnlyList<(Variable Parameter, Piece Argument)> Passed)
{
    private const int MaxDepth = 10;

    /// <summary>Whether the body alone means what the call does.</summary>
    public bool IsExpression => Passed.Count == 0 && Body.Frame.Context.AreSame(Body.Type, Result);

    /// <summary>Null unless the code is a call whose body is known.</summary>
    public static Call? Of(Written code) => code switch
    {
        { Node: InvocationExpressionSyntax, Symbol: IMethodSymbol method, Arguments: { } arguments } => Of(code, method, arguments),
        { Node: IdentifierNameSyntax or MemberAccessExpressionSyntax, Symbol: IPropertySymbol { GetMethod: { } getter } } => Of(code, getter, []),
        _ => null,
    };

    /// <summary>A lambda or a method's name, applied to a value.</summary>
    public static Written? Apply(Written function, Piece value) => function switch
    {
        { Node: LambdaExpressionSyntax { Body: not ThrowExpressionSyntax } lambda, Symbol: IMethodSymbol { Parameters: [var parameter] } } =>
            new(Simplified(lambda.Body), function.Frame.With(parameter, value)),
        { Node: IdentifierNameSyntax or MemberAccessExpressionSyntax, Symbol: IMethodSymbol method } when function.Receiver?.IsSafe() != false =>
            Of(function, method, [value]) is { Passed: [] } call && (call.IsExpression || call.Result.SpecialType == SpecialType.System_Boolean) ? call.Body : null,
        _ => null,
    };

    /// <summary>The expression or block that a method or getter runs, if this compilation has it.</summary>
    public static SyntaxNode? BodyOf(IMethodSymbol method, Compilation compilation) =>
        (method.PartialImplementationPart ?? method).Syntax<SyntaxNode>().Where(syntax => compilation.ContainsSyntaxTree(syntax.SyntaxTree)).Select(static syntax => syntax switch
        {
            ArrowExpressionClauseSyntax arrow => arrow.Expression,
            AccessorDeclarationSyntax accessor => (SyntaxNode?)accessor.Body ?? accessor.ExpressionBody?.Expression,
            LocalFunctionStatementSyntax function => (SyntaxNode?)function.Body ?? function.ExpressionBody?.Expression,
            BaseMethodDeclarationSyntax declaration => (SyntaxNode?)declaration.Body ?? declaration.ExpressionBody?.Expression,
            _ => null,
        }).FirstOrDefault() is { } body ? Simplified(body) : null;

    private static SyntaxNode Simplified(SyntaxNode body) => body is BlockSyntax { Statements: [ReturnStatementSyntax { Expression: { } only }] } ? only : body;

    private static Call? Of(Written use, IMethodSymbol method, IReadOnlyList<Piece> arguments)
    {
        var (context, receiver) = (use.Frame.Context, use.Receiver);
        if (method.ReducedFrom is { } extension && receiver is not null)
        {
            (method, arguments, receiver) = (extension, [receiver, .. arguments], null);
        }

        if (use.Frame.Depth >= MaxDepth || !IsPlain(method) || method.Parameters.Length != arguments.Count
            || BodyOf(method, context.Compilation) is not ({ } body and not ThrowExpressionSyntax)
            || (method.MethodKind == MethodKind.LocalFunction && CapturesVariables(body, use.Frame))
            || (!method.IsStatic && method.MethodKind != MethodKind.LocalFunction && (receiver is null || !receiver.IsSafe() || !receiver.IsNotNull() || !context.AreSame(receiver.Type, method.ContainingType))))
        {
            return null;
        }

        var frame = new Frame(context, body, receiver, use.Frame.Depth + 1);
        List<(Variable, Piece)> passed = [];
        foreach (var parameter in (method.PartialImplementationPart ?? method).Parameters)
        {
            var argument = arguments[parameter.Ordinal];
            var fits = context.AreSame(argument.Type, parameter.Type);
            if (!fits || !argument.NeedsNoEvaluation())
            {
                var variable = new Variable(frame.NameOf(parameter), parameter.Type);
                passed.Add((variable, argument));
                argument = fits && argument is Written code && code.IsOfRecordAlone() ? argument : variable;
            }

            frame = frame.With(parameter, argument);
        }

        return new(new(body, frame), method.ReturnType, passed);
    }

    private static bool CapturesVariables(SyntaxNode body, Frame frame) =>
        body.FirstAncestorOrSelf<LocalFunctionStatementSyntax>() is var function
        && body.DescendantNodesAndSelf().OfType<IdentifierNameSyntax>().Any(name =>
            frame.Model.GetSymbolInfo(name).Symbol is (ILocalSymbol { IsConst: false } or IParameterSymbol) and var variable && !new Written(name, frame).IsLabel && !variable.IsDeclaredIn(function!));

    private static bool IsPlain(IMethodSymbol method) =>
        method is { IsVirtual: false, IsOverride: false, IsAsync: false, IsGenericMethod: false, ReturnsVoid: false, RefKind: RefKind.None, ContainingType.IsExtension: false }
        && method.ContainingType.Is(method.ContainingType.OriginalDefinition)
        && method.Parameters.All(static parameter => parameter is { RefKind: RefKind.None, IsParams: false, Type.IsRefLikeType: false });
}
