using System.Collections.Immutable;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Joinery.Analyzer.Translation;

internal sealed partial class Frame
{
    private FunctionValue Delegate(IDelegateCreationOperation creation)
    {
        var signature = (Resolve(creation.Type) as INamedTypeSymbol)?.DelegateInvokeMethod;
        if (signature is null || signature.Parameters.Any(parameter => parameter.RefKind != RefKind.None))
        {
            throw Refuse("The prover does not read delegates with 'ref', 'in' or 'out' parameters");
        }

        return creation.Target switch
        {
            IAnonymousFunctionOperation { Symbol.IsAsync: false } lambda => Lambda(lambda),
            IMethodReferenceOperation group => MethodGroup(group, signature),
            _ => throw Refuse("The prover does not read this kind of delegate"),
        };
    }

    // The function keeps the variables as they are now, so any later assignment to one that it names is refused.
    private ImmutableDictionary<ISymbol, Value> Capture(IOperation function)
    {
        captured.UnionWith(Source.Captures(function).Where(state.Variables.ContainsKey));
        return state.Variables;
    }

    private FunctionValue Lambda(IAnonymousFunctionOperation lambda)
    {
        var variables = Capture(lambda);
        var inner = scope with { Function = lambda.Symbol, Caller = scope, BuildsThis = false };
        return new(arguments =>
        {
            var frame = new Frame(inner, lambda.Symbol.Parameters.Aggregate(variables, (bound, parameter) => bound.SetItem(parameter, arguments[parameter.Ordinal])), lambda);
            return frame.Finish(lambda.Symbol.ReturnType, () => frame.RunBody(lambda.Body));
        });
    }

    private FunctionValue MethodGroup(IMethodReferenceOperation group, IMethodSymbol signature)
    {
        var method = group.Method;
        var target = group.Instance is null || method.MethodKind == MethodKind.LocalFunction ? null : Read(group.Instance);
        var isExtension = target is not null && (method.IsStatic || method.ReducedFrom is not null);
        if (target is not null)
        {
            target = isExtension ? ConvertTo(target, (method.GetConstructedReducedFrom() ?? method).Parameters[0].Type) : target with { Value = Dereference(target.Value) };
        }

        var types = method.Parameters.Skip(method.Parameters.Length - signature.Parameters.Length).Select(parameter => Resolve(parameter.Type));
        if (types.Where((type, i) => !type.Is(Source.Import(signature.Parameters[i].Type))).Any() || !Resolve(method.ReturnType).Is(Source.Import(signature.ReturnType)))
        {
            throw Refuse($"The prover does not read {method.Quoted()} as a delegate of other types; use a lambda");
        }

        var variables = method.MethodKind == MethodKind.LocalFunction ? Capture(group) : NoVariables;
        var inner = scope with { BuildsThis = false };
        return new(values =>
        {
            var frame = new Frame(inner, variables, group);
            var arguments = values.Select((value, i) => new Operand(value, Source.Import(signature.Parameters[i].Type)));
            var call = isExtension
                ? new Call(frame, method.GetConstructedReducedFrom() ?? method, null, [target!, .. arguments])
                : new Call(frame, method, target, [.. arguments]) { IsExact = !group.IsVirtual };
            return frame.Finish(method.ReturnType, () => frame.Invoke(call));
        });
    }
}
