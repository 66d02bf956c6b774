using Joinery.Prover.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Joinery.Analyzer.Translation;

internal sealed partial class Frame
{
    private void Bind(ISymbol variable, Value value) => state = state with { Variables = state.Variables.SetItem(variable, value) };

    private Value Assignment(IAssignmentOperation assignment)
    {
        switch (assignment)
        {
            case ISimpleAssignmentOperation { IsRef: false }:
                return Assign(assignment.Target, Evaluate(assignment.Value));
            case ICompoundAssignmentOperation { InConversion.IsUserDefined: false, OutConversion.IsUserDefined: false } compound:
                var left = Read(compound.Target);
                var symbol = new Operator(compound.OperatorKind, compound.OperatorMethod, compound.IsLifted, IsChecked(compound.Syntax));
                return Assign(compound.Target, Apply(symbol, left, Read(compound.Value), left.Type));
            case ICoalesceAssignmentOperation:
                var held = Read(assignment.Target);
                return Branch(IsNull(held), () => Assign(assignment.Target, Evaluate(assignment.Value)), held.Value.Present);
            case IDeconstructionAssignmentOperation { Syntax: AssignmentExpressionSyntax syntax, Parent: IExpressionStatementOperation }:
                foreach (var (target, value) in Distribute(assignment.Target, Read(assignment.Value), assignment.SemanticModel!.GetDeconstructionInfo(syntax)).ToList())
                {
                    Assign(target, value);
                }

                return Nothing;
            default:
                throw Refuse("The prover does not read this kind of assignment");
        }
    }

    private Value Increment(IIncrementOrDecrementOperation step)
    {
        var before = Read(step.Target);
        RequireKnownOperator(step.OperatorMethod, before);
        var kind = step.Kind == OperationKind.Increment ? BinaryOperatorKind.Add : BinaryOperatorKind.Subtract;
        var after = Lift(before, present => step.OperatorMethod is { } method && Source.Owns(method)
            ? InvokeOperator(method, present.Type, present)
            : present.Value is ScalarValue number
                ? Arithmetic.Apply(this, kind, number, number.Shape.Kind == ScalarKind.Amount ? Decimals.Of(1) : new(ScalarShape.Signed32, 1), number.Shape, IsChecked(step.Syntax))
                : throw Refuse($"The prover does not read arithmetic on '{before.Type.ShortName()}'"));
        Assign(step.Target, after);
        return step.IsPostfix ? before.Value : after;
    }

    private IEnumerable<(IOperation Target, Value Value)> Distribute(IOperation target, Operand source, DeconstructionInfo info) =>
        ((target as IDeclarationExpressionOperation)?.Expression ?? target) switch
        {
            ITupleOperation tuple => Deconstruct(source, info.Method).SelectMany((part, i) => Distribute(tuple.Elements[i], part, info.Nested[i])),
            IDiscardOperation => [],
            var single => [(single, Convert(source, Resolve(single.Type), IsChecked(single.Syntax)))],
        };

    private IReadOnlyList<Operand> Deconstruct(Operand source, IMethodSymbol? method)
    {
        var whole = source with { Value = Dereference(source.Value) };
        if (source.Type is INamedTypeSymbol type && (type.IsTupleType || type.IsPair()) && whole.Value is RecordValue record && (method is null || !Source.Owns(method)))
        {
            return [.. record.Fields.Select((field, i) => new Operand(field, type.IsPair() ? type.TypeArguments[i] : type.TupleElements[i].Type))];
        }

        if (method is null || !Source.Owns(method) || method.IsStatic || method.ReducedFrom is not null)
        {
            throw Refuse($"The prover cannot take a '{source.Type.ShortName()}' apart");
        }

        method = Source.Import(method);
        if (method.IsImplicitlyDeclared)
        {
            return [.. method.Parameters.Select(parameter => new Operand(
                Invoke(new(this, method.ContainingType.AndBases().SelectMany(part => part.GetMembers(parameter.Name)).First(), whole, [])), Resolve(parameter.Type)))];
        }

        var call = new Call(this, method, whole, [.. method.Parameters.Select(parameter => new Operand(Nothing, Resolve(parameter.Type)))]);
        Invoke(call);
        return [.. call.Arguments.Select((argument, i) => argument with { Value = call.Outputs[i] })];
    }

    private Value Assign(IOperation target, Value value)
    {
        switch (target)
        {
            case IDiscardOperation:
                break;
            case IDeclarationExpressionOperation declaration:
                return Assign(declaration.Expression, value);
            case ILocalReferenceOperation { IsDeclaration: true } local:
                Bind(local.Local, value);
                break;
            case ILocalReferenceOperation local:
                Reassign(local.Local, value);
                break;
            case IParameterReferenceOperation parameter:
                Reassign(parameter.Parameter, value);
                break;
            case IInstanceReferenceOperation when scope.BuildsThis && !captured.Contains(This):
                Bind(This, value);
                break;
            case IMemberReferenceOperation { Instance: IInstanceReferenceOperation or ILocalReferenceOperation or IParameterReferenceOperation or IFieldReferenceOperation } member
                when (member.Instance is IInstanceReferenceOperation || member.Instance.Type is { IsValueType: true }) && member.Member.Parameters().IsEmpty:
                var isUnassigned = member.Instance is ILocalReferenceOperation { Local: var variable } && !state.Variables.ContainsKey(variable);
                var owner = isUnassigned ? new(Default(Resolve(member.Instance.Type)), Resolve(member.Instance.Type)) : Receiver(member.Instance);
                Assign(member.Instance, Store(owner, member.Member, value));
                break;
            default:
                throw Refuse("The prover does not read code that changes an object; make a copy with 'with'");
        }

        return value;
    }

    private void Reassign(ISymbol variable, Value value)
    {
        if (!variable.ContainingSymbol.Is(scope.Function))
        {
            throw Refuse($"The prover does not read an assignment to '{variable.Name}', which is captured from the code around it");
        }

        if (captured.Contains(variable))
        {
            throw Refuse($"'{variable.Name}' is assigned after a lambda has captured it");
        }

        Bind(variable, value);
    }

    // Operations do not say whether the conversion hidden in a compound assignment is checked.
    private bool IsChecked(SyntaxNode node) => node.Ancestors().FirstOrDefault(outer => outer is CheckedExpressionSyntax or CheckedStatementSyntax) is { } context
        ? context.Kind() is SyntaxKind.CheckedExpression or SyntaxKind.CheckedStatement
        : Source.Model(node.SyntaxTree).Compilation.Options.CheckOverflow;
}
