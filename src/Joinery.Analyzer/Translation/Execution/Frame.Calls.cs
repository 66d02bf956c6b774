using System.Collections.Immutable;
using Joinery.Prover.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Joinery.Analyzer.Translation;

internal sealed partial class Frame
{
    /// <summary>The operand of a conversion to object, which base library methods such as Equals and HasFlag take.</summary>
    private static IOperation Unboxed(IOperation argument) =>
        argument is IConversionOperation { IsImplicit: true, OperatorMethod: null, Operand.Type: not null, Type.SpecialType: SpecialType.System_Object or SpecialType.System_Enum } boxing ? boxing.Operand : argument;

    private Operand Receiver(IOperation instance) =>
        instance is IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance } ? new(Variable(This), scope.ThisType!) : Read(instance);

    private Value Use(ISymbol member, IOperation? instance, ImmutableArray<IArgumentOperation> arguments)
    {
        ISymbol[] capturedBefore = [.. captured];
        var before = state.Variables;
        var receiver = instance is null ? null : Receiver(instance);
        var call = new Call(this, member, receiver, Arguments(member, arguments)) { IsExact = instance?.Syntax is BaseExpressionSyntax };
        var isUnchanged = ReferenceEquals(before, state.Variables);
        if (!isUnchanged)
        {
            var shared = arguments.Where(argument => argument.Parameter!.RefKind is RefKind.In or RefKind.RefReadOnlyParameter).Select(argument => argument.Value);
            RefuseChanged(instance is { Type.IsReferenceType: false } ? shared.Append(instance) : shared, before);
        }

        var result = Invoke(call);

        // A lambda that the base library has finished with no longer watches its variables.
        if (captured.Count > capturedBefore.Length && isUnchanged && !Source.Owns(member) && call.Outputs.Count == 0
            && !call.ResultType.Reaches(part => part.TypeKind is TypeKind.Delegate or TypeKind.Interface))
        {
            captured.IntersectWith([.. capturedBefore, This]);
        }

        AssignOutputs(call, arguments);
        return result;
    }

    // A struct receiver and an 'in' argument are references, so they would see what a later argument assigns.
    private void RefuseChanged(IEnumerable<IOperation> references, ImmutableDictionary<ISymbol, Value> before)
    {
        if (references.SelectMany(Source.Captures).FirstOrDefault(variable => before.TryGetValue(variable, out var old) && !ReferenceEquals(old, Variable(variable))) is { } changed)
        {
            throw Refuse($"'{changed.Name}' is assigned in the arguments of a call that also refers to it");
        }
    }

    private Operand[] Arguments(ISymbol member, ImmutableArray<IArgumentOperation> arguments)
    {
        var values = new Operand[arguments.Length];
        foreach (var argument in arguments)
        {
            values[argument.Parameter!.Ordinal] = argument.Parameter.RefKind switch
            {
                RefKind.Ref => throw Refuse("The prover does not read 'ref' arguments"),
                RefKind.Out => new(Nothing, Resolve(argument.Parameter.Type)),
                _ => Read(Source.Owns(member) ? argument.Value : Unboxed(argument.Value)),
            };
        }

        return values;
    }

    private void AssignOutputs(Call call, ImmutableArray<IArgumentOperation> arguments)
    {
        var outputs = arguments.Where(argument => argument.Parameter!.RefKind == RefKind.Out).ToList();
        if (outputs.Count == 0)
        {
            return;
        }

        // Outputs are copied back after the call, which is right only if the callee has no other way to reach them.
        var others = arguments.Where(argument => argument.Parameter!.RefKind != RefKind.None).Select(argument => argument.Value);
        var shared = ((current as IInvocationOperation)?.Instance is { Type.IsReferenceType: false } instance ? others.Append(instance) : others).SelectMany(Source.Captures).ToList();
        var isAliased = shared.Count != shared.Distinct(SymbolEqualityComparer.Default).Count()
            || (call.Member is IMethodSymbol { MethodKind: MethodKind.LocalFunction } function && Source.Captures(Source.Body(function)!).Intersect(shared, SymbolEqualityComparer.Default).Any());
        foreach (var output in outputs)
        {
            Assign(output.Value, !isAliased && call.Outputs.TryGetValue(output.Parameter!.Ordinal, out var value) ? value : throw Refuse("The prover does not read this use of 'out'"));
        }
    }

    private Value Invoke(Call call)
    {
        var member = call.Member;
        if (call.Receiver is { } receiver && !receiver.Type.IsNullable() && !member.ContainingType.IsExtension && !ListModel.AllowsDefault(call))
        {
            call = call with { Receiver = receiver with { Value = Dereference(receiver.Value) } };
        }

        if (call.Receiver is { } extended && member.ContainingType.ExtensionParameter is { } parameter)
        {
            call = call with { Receiver = ConvertTo(extended, parameter.Type) };
        }

        if (member.IsInRuntime())
        {
            var outcome = current is null ? null : Translator.Library.Call(new(member, call.Receiver?.Value, [.. call.Arguments.Select(argument => argument.Value)], current));
            return Take(outcome ?? throw call.Unknown());
        }

        if (member is IMethodSymbol { MethodKind: MethodKind.DelegateInvoke })
        {
            return call.Receiver!.Value is FunctionValue function ? Take(function.Invoke([.. call.Arguments.Select(argument => argument.Value)])) : throw call.Unknown();
        }

        if (Implementation(call) is { } implementation)
        {
            return Invoke(call with { Member = Source.Import(implementation) });
        }

        return member switch
        {
            IFieldSymbol { IsStatic: false } field => Load(call.Receiver!, field.AssociatedSymbol ?? field),
            _ when !Source.Owns(member) || member is IMethodSymbol { IsImplicitlyDeclared: true, MethodKind: not MethodKind.Constructor } => BaseLibrary.Call(call),
            IFieldSymbol field => LoadStatic(field.AssociatedSymbol ?? field),
            IMethodSymbol { MethodKind: MethodKind.Constructor } => Construct(call, []),
            _ when MayBeOverridden(call) => throw Refuse($"{member.Quoted()} can be overridden, so the prover cannot know which code runs"),
            IPropertySymbol { GetMethod: { } getter } when Source.IsAutomatic(getter) => member.IsStatic ? LoadStatic(member) : Load(call.Receiver!, member),
            IPropertySymbol { GetMethod: { } getter } => Execute(getter, call).Result,
            IMethodSymbol method => Execute(method, call).Result,
            _ => throw call.Unknown(),
        };
    }

    /// <summary>The user's own member behind a call that generic code makes through an interface or through object.</summary>
    private ISymbol? Implementation(Call call)
    {
        if (call.Receiver?.Type is not INamedTypeSymbol { TypeKind: TypeKind.Class or TypeKind.Struct } type || !Source.Owns(type)
            || call.Member is IMethodSymbol { IsGenericMethod: true } || Resolve(call.Member.ContainingType) is not { TypeKind: TypeKind.Interface } face)
        {
            return null;
        }

        // The type may implement a library's interface itself, and not the exported copy.
        face = type.AllInterfaces.FirstOrDefault(own => Source.Import(own).Is(face)) ?? face;
        var declared = face.GetMembers(call.Member.Name).FirstOrDefault(member => Source.Import(member).OriginalDefinition.Is(call.Member.OriginalDefinition));
        return declared is not null && type.FindImplementationForInterfaceMember(declared) is { ContainingType.TypeKind: not TypeKind.Interface } found ? found : null;
    }

    private static bool MayBeOverridden(Call call) => !call.IsExact && call.Member is { IsSealed: false } and ({ IsVirtual: true } or { IsAbstract: true } or { IsOverride: true })
        && !(call.Receiver?.Type is { IsSealed: true } type && type.OriginalDefinition.Is(call.Member.ContainingType.OriginalDefinition));

    private (Value Result, Value? This) Execute(IMethodSymbol method, Call call)
    {
        var callee = Callee(method, call);
        var body = Source.Body(method);
        if (body is null || method.IsAsync || method.RefKind != RefKind.None || method.IsConditional)
        {
            throw Refuse($"{method.Quoted()} is not a plain method whose body the prover can read");
        }

        if (method.IsIterator)
        {
            throw Refuse($"{method.Quoted()} is an iterator, which the prover does not read");
        }

        var result = Take(callee.Finish(method.OriginalDefinition.ReturnType, () => callee.RunBody(body)));
        Return(callee, call);
        return (result, callee.state.Variables.GetValueOrDefault(This));
    }

    private Frame Callee(IMethodSymbol method, Call call)
    {
        var definition = method.OriginalDefinition.PartialImplementationPart ?? method.OriginalDefinition;
        for (var caller = scope; caller is not null; caller = caller.Caller)
        {
            if (caller.Function.Is(definition))
            {
                throw Refuse($"{method.Quoted()} calls itself, and the prover does not read recursion");
            }
        }

        var isLocal = method.MethodKind == MethodKind.LocalFunction;
        var variables = isLocal ? state.Variables : NoVariables;
        if (call.Receiver is { } receiver && !isLocal)
        {
            variables = variables.SetItem(definition.ContainingType.ExtensionParameter ?? This, receiver.Value);
        }

        foreach (var parameter in definition.Parameters.Where(parameter => parameter.RefKind != RefKind.Out))
        {
            variables = variables.SetItem(parameter, call.Arguments[parameter.Ordinal].Value);
        }

        var inner = new Scope(Translator, definition, scope.Types.Inside(method), scope)
        {
            Entry = method,
            ThisType = isLocal ? scope.ThisType : call.Receiver?.Type,
            BuildsThis = method.MethodKind is MethodKind.Constructor or MethodKind.PropertySet,
            Initializing = scope.Initializing,
        };
        var callee = new Frame(inner, variables, current);
        callee.state = callee.state with { Facts = state.Facts };
        return callee;
    }

    private void Return(Frame callee, Call call)
    {
        foreach (var parameter in callee.scope.Function.Parameters().Where(parameter => parameter.RefKind == RefKind.Out))
        {
            call.Outputs[parameter.Ordinal] = callee.Variable(parameter);
        }

        if (callee.scope.Function is IMethodSymbol { MethodKind: MethodKind.LocalFunction })
        {
            captured.UnionWith(callee.captured.Where(state.Variables.ContainsKey));
        }
        else if (scope.BuildsThis && callee.captured.Contains(This) && ReferenceEquals(call.Receiver?.Value, Variable(This)))
        {
            captured.Add(This);
        }
    }
}
