using Joinery.Generator.Model;
using Joinery.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Joinery.Generator.Rules;

/// <summary>Follows a member's body, and all that it calls, to the first read of a [NotReplicated] member.</summary>
internal sealed class LocalUseFinder(Findings findings)
{
    private readonly HashSet<ISymbol> _visited = new(SymbolEqualityComparer.Default);

    /// <summary>Returns the expression in the member's own body that leads to the use, and what is used.</summary>
    public (Location Place, string Local)? Find(ISymbol member)
    {
        if (!_visited.Add(member.OriginalDefinition) || !member.ContainingAssembly.Is(findings.Compilation.Assembly))
        {
            return null;
        }

        foreach (var operation in Bodies(member).SelectMany(static body => body.DescendantsAndSelf()))
        {
            if (!IsInNameOf(operation) && !IsAssigned(operation) && LocalUsedBy(operation) is { } local)
            {
                return (operation.Syntax.GetLocation(), local);
            }
        }

        return null;
    }

    private static bool IsInNameOf(IOperation operation) => operation.Parent is { } parent && (parent is INameOfOperation || IsInNameOf(parent));

    private static bool IsAssigned(IOperation operation) => operation.Parent is ISimpleAssignmentOperation assignment && assignment.Target == operation;

    // A record's equality covers all of its members.
    private static string? LocalInEquality(ITypeSymbol? type) =>
        type?.NonNullable() is INamedTypeSymbol record && record.Role() is TypeRole.Replicated or TypeRole.Row
            ? Holdings.FirstLocal(record)?.Name
            : null;

    private static IOperation Declared(IOperation target) => target is IDeclarationExpressionOperation declaration ? declaration.Expression : target;

    // A positional record takes itself apart into its parameters, with no body to follow.
    private static string? LocalInDeconstruction(ITypeSymbol? type, IReadOnlyList<IOperation> parts, Func<IOperation, bool> isDiscarded) =>
        type is INamedTypeSymbol record && record.Role() is not null && record.PrimaryConstructor()?.Parameters.Length == parts.Count
            ? StoredMember.Of(record).FirstOrDefault(member => member is { IsLocal: true, Parameter: { } parameter } && !isDiscarded(parts[parameter.Ordinal]))?.Name
            : null;

    private static bool IsNull(IOperation operand) => operand.ConstantValue is { HasValue: true, Value: null };

    private string? LocalUsedBy(IOperation operation) => operation switch
    {
        IBinaryOperation { OperatorKind: BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals } equality =>
            IsNull(equality.LeftOperand) || IsNull(equality.RightOperand) ? null : LocalInEquality(equality.LeftOperand.Type),
        IInvocationOperation { TargetMethod.Name: nameof(Equals) or nameof(GetHashCode), Instance.Type: var type } => LocalInEquality(type),
        IDeconstructionAssignmentOperation { Target: var target, Value.Type: var type } when Declared(target) is ITupleOperation parts =>
            LocalInDeconstruction(type, parts.Elements, static part => Declared(part) is IDiscardOperation),
        IRecursivePatternOperation { DeconstructionSubpatterns: { IsEmpty: false } parts } pattern =>
            LocalInDeconstruction(pattern.MatchedType, parts, static part => part is IDiscardPatternOperation),
        IInvocationOperation call => Find(call.TargetMethod)?.Local,
        IMemberReferenceOperation { Member: var member } => IsLocal(member) ? member.Name : Find(member)?.Local,
        _ => null,
    };

    private static bool IsLocal(ISymbol member) =>
        member.ContainingType?.Role() is not null
        && StoredMember.Of(member.ContainingType).Any(stored => stored.IsLocal && stored.Symbol.Is(member));

    private IEnumerable<IOperation> Bodies(ISymbol member)
    {
        var code = member.OriginalDefinition is IPropertySymbol property ? property.GetMethod : member.OriginalDefinition as IMethodSymbol;
        return ((code?.PartialImplementationPart ?? code)?.Syntax<SyntaxNode>() ?? [])
            .Where(static syntax => syntax is not (ParameterSyntax or TypeDeclarationSyntax))
            .Select(syntax => findings.Compilation.GetSemanticModel(syntax.SyntaxTree).GetOperation(syntax, findings.Token))
            .OfType<IOperation>();
    }
}
