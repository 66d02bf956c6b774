using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Joinery.Analyzer.Translation;

/// <summary>Decides whether a static field or automatic property always holds what its initializer gives.</summary>
internal static class StaticMembers
{
    /// <summary>Why the member cannot be read as its initializer, or null if it can.</summary>
    /// <param name="source">The code.</param>
    /// <param name="member">The member that is read.</param>
    /// <param name="reader">The static member whose initializer reads it, if one does.</param>
    public static string? Objection(SourceCode source, ISymbol member, ISymbol? reader)
    {
        var type = member.ContainingType.OriginalDefinition;
        var startUp = type.OwnStoredMembers(isStatic: true).Concat(type.StaticConstructors).SelectMany(source.CodeOf).ToList();
        if (member is not (IFieldSymbol { IsReadOnly: true } or IPropertySymbol { SetMethod: null })
            || member.StorageHasAttribute("System.ThreadStaticAttribute")
            || member.ValueType().Reaches(IsMutable)
            || startUp.SelectMany(code => code.DescendantsAndSelf()).Any(operation => Writes(source, operation, member.OriginalDefinition)))
        {
            return $"{member.Quoted()} can change, so it depends on something outside the record";
        }

        var isReady = reader is null || (reader.ContainingType.OriginalDefinition.Is(type)
            ? source.Declaration(member) is { } early && source.Declaration(reader) is { } late && early.SyntaxTree == late.SyntaxTree && early.SpanStart < late.SpanStart
            : !source.Reachable(startUp, _ => true).Any(operation => SourceCode.MemberUsedBy(operation)?.ContainingType?.OriginalDefinition.Is(reader.ContainingType.OriginalDefinition) == true));
        return isReady ? null : $"{member.Quoted()} may be read here before it is initialized";
    }

    private static bool IsMutable(ITypeSymbol type) => type switch
    {
        { TypeKind: TypeKind.Array or TypeKind.Interface } => true,
        INamedTypeSymbol { IsReferenceType: true, DeclaringSyntaxReferences.IsEmpty: false } named =>
            named.StoredMembers().Any(member => member is IFieldSymbol { IsReadOnly: false } or IPropertySymbol { SetMethod.IsInitOnly: false }),
        _ => false,
    };

    // Start-up code can assign a read-only member, pass it by reference, or change a struct in place.
    private static bool Writes(SourceCode source, IOperation operation, ISymbol member)
    {
        if (operation is not IMemberReferenceOperation reference || !reference.Member.OriginalDefinition.Is(member))
        {
            return false;
        }

        while (operation.Parent is ITupleOperation or IConversionOperation { Conversion.IsIdentity: true } || (operation.Parent is IFieldReferenceOperation && operation.Type is { IsValueType: true }))
        {
            operation = operation.Parent;
        }

        var isChangeable = operation.Type is INamedTypeSymbol { IsValueType: true, IsReadOnly: false } type && source.Owns(type);
        return IsTakenByReference(operation) || operation.Parent switch
        {
            IAssignmentOperation assignment => assignment.Target == operation || (isChangeable && assignment is IDeconstructionAssignmentOperation),
            IIncrementOrDecrementOperation or IAddressOfOperation => true,
            IArgumentOperation argument => argument.Parameter?.RefKind is RefKind.Ref or RefKind.Out,
            IInvocationOperation call => isChangeable && !call.TargetMethod.IsReadOnly,
            IPropertyReferenceOperation property => isChangeable && (property.Property.GetMethod is not { IsReadOnly: true }
                || property.Parent is IIncrementOrDecrementOperation or ITupleOperation || (property.Parent as IAssignmentOperation)?.Target == property),
            IConversionOperation conversion => isChangeable && (conversion.Type is { IsRefLikeType: true } || conversion.Parent is IForEachLoopOperation or ISpreadOperation),

            // These take a copy. Any other use may run the struct's code on the member itself.
            ISymbolInitializerOperation or IReturnOperation or IBinaryOperation or IUnaryOperation or IWithOperation or IIsPatternOperation or ISwitchExpressionOperation
                or ISwitchExpressionArmOperation or IConditionalOperation or ICoalesceOperation or IArrayInitializerOperation or ICollectionExpressionOperation => false,
            _ => isChangeable,
        };
    }

    private static bool IsTakenByReference(IOperation operation) =>
        operation.Syntax.Ancestors().FirstOrDefault(outer => outer is not (ParenthesizedExpressionSyntax or PostfixUnaryExpressionSyntax or CheckedExpressionSyntax))
            is RefExpressionSyntax or MakeRefExpressionSyntax
        || (operation.Parent is { } user && SourceCode.MemberUsedBy(user)?.ContainingType?.ExtensionParameter is { RefKind: RefKind.Ref });
}
