using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Joinery.Generator.Slicing;

/// <summary>What the names and operators in some code were bound to.</summary>
public static class Operations
{
    /// <summary>The tree from the top down. What is thrown is left out, since a proof asks only whether something is.</summary>
    public static IEnumerable<IOperation> Walk(IOperation root)
    {
        var pending = new Stack<IOperation>([root]);
        while (pending.Count > 0)
        {
            var operation = pending.Pop();
            yield return operation;
            if (operation is not INameOfOperation && !(operation is IThrowOperation && EndsTheRun(operation.Syntax)))
            {
                foreach (var child in operation.ChildOperations.Reverse())
                {
                    pending.Push(child);
                }
            }
        }
    }

    /// <summary>Whether the node is a throw that the code around it does not catch, so that what it throws cannot matter.</summary>
    public static bool EndsTheRun(SyntaxNode node) => node is ThrowExpressionSyntax or ThrowStatementSyntax && node.FirstAncestorOrSelf<TryStatementSyntax>() is null;

    /// <summary>The members that the operation itself uses, also those that no name stands for.</summary>
    public static IEnumerable<ISymbol> Members(IOperation operation) => UsedBy(operation).OfType<ISymbol>();

    /// <summary>The types that the operation itself has or tests for.</summary>
    public static IEnumerable<ITypeSymbol> Types(IOperation operation) => new[]
    {
        operation.Type,
        (operation as IPatternOperation)?.InputType,
        (operation as IPatternOperation)?.NarrowedType,
        operation switch
        {
            IVariableDeclaratorOperation variable => variable.Symbol.Type,
            ILocalReferenceOperation variable => variable.Local.Type,
            IDeclarationPatternOperation pattern => (pattern.DeclaredSymbol as ILocalSymbol)?.Type,
            IRecursivePatternOperation pattern => pattern.MatchedType,
            IInvocationOperation call => call.ConstrainedToType,
            IIsTypeOperation test => test.TypeOperand,
            ITypeOfOperation type => type.TypeOperand,
            ISizeOfOperation size => size.TypeOperand,
            _ => null,
        },
    }.OfType<ITypeSymbol>();

    private static IEnumerable<ISymbol?> UsedBy(IOperation operation) => operation switch
    {
        IInvocationOperation call => [call.TargetMethod],
        IMemberReferenceOperation reference => [reference.Member],
        IObjectCreationOperation creation => [creation.Constructor],
        IBinaryOperation binary => [binary.OperatorMethod],
        IUnaryOperation unary => [unary.OperatorMethod],
        IConversionOperation conversion => [conversion.OperatorMethod],
        IIncrementOrDecrementOperation step => [step.OperatorMethod],
        ICompoundAssignmentOperation compound => [compound.OperatorMethod, compound.InConversion.MethodSymbol, compound.OutConversion.MethodSymbol],
        ICoalesceOperation coalesce => [coalesce.ValueConversion.MethodSymbol],
        IRecursivePatternOperation pattern => [pattern.DeconstructSymbol],
        IListPatternOperation list => [list.LengthSymbol, list.IndexerSymbol],
        ISlicePatternOperation slice => [slice.SliceSymbol],
        IImplicitIndexerReferenceOperation index => [index.LengthSymbol, index.IndexerSymbol],
        ICollectionExpressionOperation collection => [collection.ConstructMethod],
        IAnonymousFunctionOperation lambda => [lambda.Symbol],
        ILocalFunctionOperation function => [function.Symbol],
        IDeconstructionAssignmentOperation { Syntax: AssignmentExpressionSyntax syntax } => UsedBy(operation.SemanticModel!.GetDeconstructionInfo(syntax)),
        _ => [],
    };

    private static IEnumerable<ISymbol?> UsedBy(DeconstructionInfo info) => [info.Method, info.Conversion?.MethodSymbol, .. info.Nested.SelectMany(UsedBy)];
}
