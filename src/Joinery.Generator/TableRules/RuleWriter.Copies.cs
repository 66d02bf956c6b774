using System.Text;
using Joinery.Generator.Emitting;
using Joinery.Generator.Model;
using Joinery.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Joinery.Generator.TableRules;

/// <content>Copies the user's code so that it means the same in a file with no usings.</content>
internal sealed partial class RuleWriter
{
    private static bool CanBeCopied(Written code) => code.Node switch
    {
        BlockSyntax or ReturnStatementSyntax or IfStatementSyntax or ThrowStatementSyntax or SwitchStatementSyntax or BreakStatementSyntax or CheckedStatementSyntax => true,
        LocalDeclarationStatementSyntax local => local.UsingKeyword == default,
        ExpressionStatementSyntax statement => code.At(statement.Expression).Type?.SpecialType == SpecialType.System_Void,
        AssignmentExpressionSyntax assignment => assignment.Left is IdentifierNameSyntax && assignment.Parent?.Kind() is SyntaxKind.ObjectInitializerExpression or SyntaxKind.WithInitializerExpression,
        ArgumentSyntax argument => argument.RefKindKeyword == default || IsNewVariable(code.At(argument.Expression)),
        LambdaExpressionSyntax lambda => lambda.AsyncKeyword == default && code.ConvertedType?.TypeKind == TypeKind.Delegate,
        RecursivePatternSyntax => code.Operation is IRecursivePatternOperation { DeconstructSymbol: null or { IsStatic: false, ContainingType.IsExtension: false } },

        // Whether such a call is made depends on the symbols that its file defines.
        InvocationExpressionSyntax when code.Symbol is IMethodSymbol { IsConditional: true } => false,
        InvocationExpressionSyntax or BaseObjectCreationExpressionSyntax or ElementAccessExpressionSyntax or ElementBindingExpressionSyntax =>
            code.IsConstant || code.Operation?.ChildOperations.OfType<IArgumentOperation>().Any(TellsOfCaller) == false,
        StatementSyntax or BaseExpressionSyntax or FieldExpressionSyntax or QueryExpressionSyntax or AnonymousObjectCreationExpressionSyntax or AnonymousMethodExpressionSyntax
            or RefExpressionSyntax or StackAllocArrayCreationExpressionSyntax or ImplicitStackAllocArrayCreationExpressionSyntax or AttributeListSyntax => false,
        var other => other.Kind() is not (SyntaxKind.PreIncrementExpression or SyntaxKind.PreDecrementExpression or SyntaxKind.PostIncrementExpression or SyntaxKind.PostDecrementExpression
            or SyntaxKind.CollectionInitializerExpression or SyntaxKind.AddressOfExpression),
    };

    private static bool IsNewVariable(Written target) => target.Node is DeclarationExpressionSyntax || target.Symbol is IDiscardSymbol;

    private static bool TellsOfCaller(IArgumentOperation argument) => argument.ArgumentKind == ArgumentKind.DefaultValue
        && argument.Parameter!.GetAttributes().Any(static attribute => attribute.AttributeClass?.Name.StartsWith("Caller", StringComparison.Ordinal) == true);

    private string Copy(Written code)
    {
        // Each use of a local function has its body in its place.
        if (code.Node is LocalFunctionStatementSyntax)
        {
            return "";
        }

        RuleContext.Require(CanBeCopied(code) && code.Operation is not (IInvalidOperation or IDynamicInvocationOperation or IDynamicMemberReferenceOperation));
        var symbol = code.Node is ExpressionSyntax and not LambdaExpressionSyntax ? code.Symbol : null;
        if (symbol is { IsStatic: false, ContainingType.IsExtension: true } and (IMethodSymbol or IPropertySymbol))
        {
            return ExtensionMember(code, symbol);
        }

        if (symbol is IFieldSymbol or IPropertySymbol or IMethodSymbol { MethodKind: not MethodKind.BuiltinOperator })
        {
            context.RequireInReach(symbol);
            RuleContext.Require(!code.HasPrivateRival(symbol) && !(code.IsBareName && symbol.HasExtensionRival()));
        }

        return code.Node switch
        {
            InvocationExpressionSyntax when code.Operation is INameOfOperation name => Literals.Of(name.ConstantValue.Value),
            InvocationExpressionSyntax call when symbol is IMethodSymbol { ReducedFrom: not null } method => ExtensionCall(code, call, method),
            NameSyntax or MemberAccessExpressionSyntax => Named(code, symbol),
            LocalDeclarationStatementSyntax { Declaration.Variables: [var only] }
                when Aliases.InitializerOf(code.Frame.Model.GetDeclaredSymbol(only)!, code.Frame)?.NeedsNoEvaluation() == true => "",
            CheckedExpressionSyntax or CheckedStatementSyntax => With(ref _isChecked, code.Node.Kind() is SyntaxKind.CheckedExpression or SyntaxKind.CheckedStatement, () => Parts(code)),
            _ => Parts(code),
        };
    }

    private string Named(Written code, ISymbol? symbol)
    {
        // The name of a tuple's element may have come from a variable, which has another name now.
        if (symbol is IFieldSymbol { CorrespondingTupleField: { } item } && code.Node is IdentifierNameSyntax && code.Node.Parent is not NameColonSyntax { Parent: ArgumentSyntax })
        {
            return code.Node.Parent is NameColonSyntax { Parent.Parent: PositionalPatternClauseSyntax } ? throw new NotRewritableException() : item.Name;
        }

        if (code.IsLabel || symbol is IDiscardSymbol || (code.Node is IdentifierNameSyntax { IsVar: true } && symbol?.Name != "var"))
        {
            return Parts(code);
        }

        RuleContext.Require(symbol is not (null or IMethodSymbol { ReducedFrom: not null } or IMethodSymbol { MethodKind: MethodKind.LocalFunction } or IEventSymbol));
        return symbol is ITypeSymbol type ? context.Name(type)
            : !code.IsBareName ? Parts(code)
            : $"{(symbol!.IsStatic ? context.Name(symbol.ContainingType) : Moved(code.Receiver ?? throw new NotRewritableException()))}.{Parts(code)}";
    }

    private string ExtensionCall(Written code, InvocationExpressionSyntax call, IMethodSymbol method)
    {
        var access = call.Expression as MemberAccessExpressionSyntax ?? throw new NotRewritableException();
        RuleContext.Require(!method.ContainingType.HasStaticRivals(method.Name, method.ReceiverType, context.Compilation));
        return $"{context.Name(method.ContainingType)}.{Parts(code.At(access.Name))}({StaticArguments(code, access, method.ReducedFrom!.Parameters[0].RefKind, method.ReceiverType)})";
    }

    /// <summary>Calls the static method that stands behind a member of an extension block.</summary>
    private string ExtensionMember(Written code, ISymbol member)
    {
        if (((code.Node as InvocationExpressionSyntax)?.Expression ?? code.Node) is not MemberAccessExpressionSyntax { Name: IdentifierNameSyntax } access
            || code.Node is InvocationExpressionSyntax != member is IMethodSymbol || member.ContainingType.ExtensionParameter is not { } receiver)
        {
            throw new NotRewritableException();
        }

        var (holder, prefix) = (member.ContainingType.ContainingType, member is IPropertySymbol ? "get_" : "");
        RuleContext.Require(!holder.HasStaticRivals(prefix + member.Name, receiver.Type, context.Compilation));
        return $"{context.Name(holder)}.{Identifiers.Escape(prefix + member.Name)}({StaticArguments(code, access, receiver.RefKind, receiver.Type)})";
    }

    private string StaticArguments(Written use, MemberAccessExpressionSyntax access, RefKind passing, ITypeSymbol? type)
    {
        RuleContext.Require(!IsConditional(access) && passing != RefKind.Ref);

        // A plain argument converts in more ways than a receiver, and could suit another overload.
        var receiver = use.At(access.Expression);
        var cast = context.AreSame(receiver.Type, type) && !receiver.IsConstant ? "" : $"({context.Name(type)})";
        var others = (use.Node as InvocationExpressionSyntax)?.ArgumentList.Arguments ?? default;
        return Code.List([$"{cast}({Write(receiver)})", .. others.Select(argument => Write(use.At(argument)))]);
    }

    private string Parts(Written code)
    {
        var text = new StringBuilder();
        foreach (var part in code.Node.ChildNodesAndTokens())
        {
            // In an interpolation, the colons of "global::" would start a format.
            text.Append(part.AsNode() is not { } node ? Token(code, part.AsToken()) : code.Node is InterpolationSyntax && node is ExpressionSyntax ? $"({Write(code.At(node))})" : Write(code.At(node)));
            text.Append(part.HasTrailingTrivia && part.Span.End < code.Node.Span.End ? " " : "");
        }

        return text.ToString();
    }

    private static string Token(Written owner, SyntaxToken token) =>
        token.IsKind(SyntaxKind.IdentifierToken) && owner.Node is ParameterSyntax or VariableDeclaratorSyntax or SingleVariableDesignationSyntax
        && owner.Frame.Model.GetDeclaredSymbol(owner.Node) is { } variable and not IParameterSymbol { IsDiscard: true }
            ? owner.Frame.NameOf(variable)
            : token.Text;
}
