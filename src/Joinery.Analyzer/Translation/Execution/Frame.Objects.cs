using Joinery.Prover.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Joinery.Analyzer.Translation;

internal sealed partial class Frame
{
    private Value Create(IObjectCreationOperation creation)
    {
        var (constructor, type) = (Source.Import(creation.Constructor!), Resolve(creation.Type));
        if (constructor.IsImplicitlyDeclared && type.IsValueType && creation.Arguments.IsEmpty && !constructor.IsInRuntime())
        {
            return Initialize(new(Default(type), type), creation.Initializer);
        }

        var call = new Call(this, constructor, null, Arguments(constructor, creation.Arguments));
        var value = Source.Owns(constructor) && !constructor.IsInRuntime() ? Construct(call, Overwritten(creation.Initializer)) : Invoke(call);
        AssignOutputs(call, creation.Arguments);
        return Initialize(new(value, type), creation.Initializer);
    }

    /// <summary>The members that an object initializer replaces before any code can read them.</summary>
    private string[] Overwritten(IObjectOrCollectionInitializerOperation? initializer) =>
    [
        .. (initializer?.Initializers ?? [])
            .Select(part => ((part as ISimpleAssignmentOperation)?.Target as IMemberReferenceOperation)?.Member)
            .TakeWhile(member => member is IFieldSymbol || (member is IPropertySymbol { SetMethod: { } setter } && Source.IsAutomatic(setter)))
            .Select(member => member!.Name),
    ];

    private Value Copy(IWithOperation copy)
    {
        var original = Read(copy.Operand);
        if (original.Type is INamedTypeSymbol { IsReferenceType: true } type && (!Source.Owns(type) || type.AndBases().SelectMany(part => part.InstanceConstructors).Any(constructor =>
            constructor is { IsImplicitlyDeclared: false, Parameters: [var only] } && only.Type.Is(constructor.ContainingType))))
        {
            throw Refuse($"'{type.ShortName()}' has a copy constructor of its own, which the prover does not read");
        }

        return Initialize(original with { Value = Dereference(original.Value) }, copy.Initializer);
    }

    private Value Initialize(Operand target, IObjectOrCollectionInitializerOperation? initializer)
    {
        var outer = current;
        foreach (var part in initializer?.Initializers ?? [])
        {
            current = part;
            target = part is ISimpleAssignmentOperation { Target: IMemberReferenceOperation { Member: var member } } assignment && member.Parameters().IsEmpty
                ? target with { Value = Store(target, member, Evaluate(assignment.Value)) }
                : throw Refuse("The prover does not read this kind of initializer");
        }

        current = outer;
        return target.Value;
    }

    private Value Construct(Call call, string[] overwritten)
    {
        var constructor = (IMethodSymbol)call.Member;
        var type = (INamedTypeSymbol)Resolve(constructor.ContainingType);
        call = call.Receiver is not null ? call : call with { Receiver = new(Blank(type, Shapes.OfPresent(type) as RecordShape ?? throw CannotSeeInto(type)), type) };
        if (constructor is { IsImplicitlyDeclared: true, Parameters.IsEmpty: false } || !Source.Owns(constructor))
        {
            throw call.Unknown();
        }

        var callee = Callee(constructor, call);
        var value = Take(callee.Finish(constructor.OriginalDefinition.ContainingType, () => callee.Build(overwritten)));
        Return(callee, call);
        return value;
    }

    private Value Build(string[] overwritten)
    {
        var constructor = (IMethodSymbol)scope.Function;
        var type = constructor.ContainingType;
        var body = Source.Body(constructor) as IConstructorBodyOperation;
        var first = Source.Declaration(constructor) is TypeDeclarationSyntax header ? Source.BaseCall(header) : body?.Initializer;
        var chained = ((first as IExpressionStatementOperation)?.Operation ?? first) as IInvocationOperation;
        var other = chained?.TargetMethod ?? type.BaseType?.InstanceConstructors.FirstOrDefault(candidate => candidate.Parameters.IsEmpty);
        var callsSibling = other is { IsImplicitlyDeclared: false } && other.ContainingType.Is(type);
        if (!callsSibling)
        {
            RunInitializers(type, body is null && type.AndBases().Count() == 1 ? overwritten : []);
        }

        if (callsSibling || (type.IsReferenceType && type.BaseType is { SpecialType: not SpecialType.System_Object }))
        {
            var arguments = other is null ? throw CannotSeeInto(type) : Arguments(other, chained?.Arguments ?? []);
            Bind(This, Construct(new(this, other, new(Variable(This), scope.ThisType!), arguments), []));
        }

        RunBody(body?.BlockBody ?? body?.ExpressionBody);
        return Variable(This);
    }

    private void RunInitializers(INamedTypeSymbol type, string[] overwritten)
    {
        foreach (var member in type.OwnStoredMembers(isStatic: false))
        {
            var value = Source.Declaration(member) is ParameterSyntax ? Variable(scope.Function.Parameters().First(parameter => parameter.Name == member.Name)) : null;

            // A default such as Guid.NewGuid() has no effect on a member that is replaced at once or never replicated.
            if (Source.Initializer(member) is { } initializer
                && !((member.IsLocal() || overwritten.Contains(member.Name)) && !initializer.DescendantsAndSelf().Any(part => part is IParameterReferenceOperation or IThrowOperation)))
            {
                value = Evaluate(initializer);
            }

            if (value is not null)
            {
                Bind(This, StoreField(new(Variable(This), scope.ThisType!), member, value));
            }
        }
    }
}
