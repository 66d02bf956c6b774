using Joinery.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Joinery.Generator.TableRules;

/// <summary>Follows a rule through all that it calls, for anything that could give a row another answer next time, or might not end.</summary>
/// <remarks>
/// A scope also runs rows that the rule as written would not reach, so a guard does not protect a loop.
/// The prover refuses such a rule too, and also reads libraries. This keeps the rule's meaning where its error is suppressed.
/// </remarks>
internal sealed class Repeatability(RuleContext context)
{
    private static readonly HashSet<string> FromOutside = ["Now", "UtcNow", "Today", "NewGuid", "CreateVersion7", "Shuffle"];

    private static readonly HashSet<string> LoopsInDisguise = ["Range", "Repeat", "Sequence", "InfiniteSequence"];

    // A running total does not know the sign that a zero would have had.
    private static readonly HashSet<string> SeesSignOfZero = ["IsNegative", "IsPositive", "CopySign", "GetBits", "TryGetBits", "ThrowIfNegative"];

    private static readonly string[] PlainClasses = ["Math", "MathF", "String", "Object", "Enum", "Array", "Convert", "Nullable", "StringComparer", "MemoryExtensions"];

    // False while a method is being followed, which refuses recursion.
    private readonly Dictionary<ISymbol, bool> _verdicts = new(SymbolEqualityComparer.Default);

    /// <summary>The methods that have been followed so far.</summary>
    public IEnumerable<ISymbol> Reached => _verdicts.Keys;

    public bool Holds(IMethodSymbol method)
    {
        method = (method.ReducedFrom ?? method).OriginalDefinition;
        if (_verdicts.TryGetValue(method, out var holds))
        {
            return holds;
        }

        context.Step();
        _verdicts[method] = false;
        return _verdicts[method] = Call.BodyOf(method, context.Compilation) is { } body
            ? body.AncestorsAndSelf().Select(node => context.ModelOf(body.SyntaxTree).GetOperation(node)).FirstOrDefault(static found => found is not null)?.DescendantsAndSelf().All(Holds) == true
            : !method.IsPartialDefinition && !MayChangeItsStruct(method);
    }

    private static bool MayChangeItsStruct(IMethodSymbol method) =>
        method is { IsStatic: false, IsReadOnly: false, MethodKind: MethodKind.Ordinary or MethodKind.PropertyGet, ContainingType: { IsValueType: true, IsReadOnly: false } type }
        && !method.IsCompilerMade() && !type.IsOfDotNet();

    /// <summary>Whether an assignment to it changes only a variable, or an object that is being made.</summary>
    private static bool IsFresh(IOperation target) => target switch
    {
        ITupleOperation tuple => tuple.Elements.All(IsFresh),
        IMemberReferenceOperation { Instance: IInstanceReferenceOperation instance } =>
            instance.ReferenceKind == InstanceReferenceKind.ImplicitReceiver || target.Syntax.FirstAncestorOrSelf<ConstructorDeclarationSyntax>() is not null,
        _ => target is ILocalReferenceOperation or IDeclarationExpressionOperation or IDiscardOperation or IParameterReferenceOperation { Parameter.RefKind: not RefKind.Ref },
    };

    private static bool IsPlain(ISymbol member) => member.ContainingType is var type && type.ContainingNamespace.ToDisplayString() switch
    {
        "System" when SeesSignOfZero.Contains(member.Name) => member is not IMethodSymbol { Parameters: [{ Type.SpecialType: SpecialType.System_Decimal }, ..] },
        "System" when member.Name == nameof(ReferenceEquals) => false,
        "System" or "System.Linq" when FromOutside.Contains(member.Name) => false,
        "System.Linq" when LoopsInDisguise.Contains(member.Name) => false,
        "System" => type.IsValueType || PlainClasses.Contains(type.Name) || type.TypeKind is TypeKind.Delegate or TypeKind.Interface || type.Name.EndsWith(nameof(Exception), StringComparison.Ordinal),
        "System.Linq" or "System.Numerics" or "System.Collections.Immutable" or "System.Collections.Generic" => true,
        var space => !space.StartsWith("System.", StringComparison.Ordinal),
    };

    private bool Holds(IOperation operation) => operation switch
    {
        IFieldReferenceOperation { Field: { IsStatic: true, IsConst: false } field } => field.IsReadOnly && field.Type.IsUnchanging(),
        ILoopOperation { LoopKind: not LoopKind.ForEach } or IBranchOperation { BranchKind: BranchKind.GoTo } or IInvalidOperation or IDynamicInvocationOperation => false,
        IAssignmentOperation { Target: var target } when !IsFresh(target) => false,
        IIncrementOrDecrementOperation { Target: var target } when !IsFresh(target) => false,
        IArgumentOperation { Parameter.RefKind: RefKind.Ref or RefKind.Out, Value: var target } when !IsFresh(target) => false,
        IPropertyReferenceOperation { Property: var property } => IsPlain(property)
            && (!property.IsStatic || (property.SetMethod is null && property.Type.IsUnchanging()))
            && (property.GetMethod is not { } getter || Holds(getter)),
        IInvocationOperation { TargetMethod: var method } => IsPlain(method) && Holds(method),
        IMethodReferenceOperation { Method: var method } => IsPlain(method) && Holds(method),
        IObjectCreationOperation { Constructor: { } method } => IsPlain(method) && Holds(method),
        IBinaryOperation { OperatorMethod: { } method } => Holds(method),

        // A scope may keep an equal row in place of the table's own.
        IBinaryOperation { LeftOperand: { Type.SpecialType: SpecialType.System_Object } left, RightOperand: var right, OperatorKind: BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals } =>
            left.ConstantValue.HasValue || right.ConstantValue.HasValue,
        IUnaryOperation { OperatorMethod: { } method } => Holds(method),
        IConversionOperation { OperatorMethod: { } method } => Holds(method),
        _ => true,
    };
}
