using System.Collections.Immutable;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Translation;

/// <summary>
/// One run of one function. It follows both sides of every condition and joins them again, so values are meaningful only
/// where nothing has thrown. What outlives a frame keeps its immutable parts, never the frame.
/// </summary>
internal sealed partial class Frame
{
    private readonly Scope scope;
    private readonly HashSet<ISymbol> captured = new(SymbolEqualityComparer.Default);
    private State state;
    private IOperation? current;

    private Frame(Scope scope, ImmutableDictionary<ISymbol, Value> variables, IOperation? site)
    {
        this.scope = scope;
        state = new(variables, Term.False, Term.False, null, Term.False, []);
        current = site;
    }

    public Translator Translator => scope.Translator;

    public ShapeReader Shapes => Translator.Shapes;

    public Location Location => current?.Syntax.GetLocation() ?? scope.Entry?.Locations.FirstOrDefault() ?? Location.None;

    private SourceCode Source => Translator.Source;

    // The key of 'this' among the variables.
    private ISymbol This => Translator.Compilation.ObjectType;

    private static ImmutableDictionary<ISymbol, Value> NoVariables { get; } = ImmutableDictionary.Create<ISymbol, Value>(SymbolEqualityComparer.Default);

    public static Outcome Enter(Translator translator, ISymbol member, IReadOnlyList<Value> arguments)
    {
        var frame = new Frame(new(translator, translator.Compilation.Assembly, TypeArguments.None(translator.Compilation), null) { Entry = member }, NoVariables, null);
        var hasReceiver = !member.IsStatic && member is not IMethodSymbol { MethodKind: MethodKind.Constructor };
        var receiver = hasReceiver ? new Operand(arguments[0], frame.Resolve(member.ContainingType)) : null;
        Operand[] rest = [.. member.Parameters().Select((parameter, i) => new Operand(arguments[hasReceiver ? i + 1 : i], frame.Resolve(parameter.Type)))];
        return frame.Finish(member.ValueType(), () => frame.Invoke(new(frame, member, receiver, rest) { IsExact = true }));
    }

    public UnsupportedCodeException Refuse(string reason) => new((current is null ? null : Unexported.Advice(current, Translator.Compilation)) ?? reason, Location);

    /// <summary>Notes that the code throws where the condition holds.</summary>
    public void ThrowIf(Term condition)
    {
        if (condition.IsTrue)
        {
            throw new PathEndedException();
        }

        if (!condition.IsFalse)
        {
            state = state with { Throws = state.Throws | condition, Facts = state.Facts.Push(!condition) };
        }
    }

    public Value Take(Outcome outcome)
    {
        ThrowIf(outcome.Throws);
        return outcome.Value;
    }

    /// <summary>Whether the conditions that lead here plainly include this one.</summary>
    public bool Knows(Term condition) => condition.IsTrue || Conjuncts(condition).All(new HashSet<Term>(state.Facts.SelectMany(Conjuncts)).Contains);

    public Value Branch(Term condition, Func<Value> then, Func<Value> otherwise)
    {
        if (condition.IsConstant)
        {
            return condition.IsTrue ? then() : otherwise();
        }

        var before = state;
        var (left, right) = (Follow(before, condition, then), Follow(before, !condition, otherwise));
        if (left is not var (first, firstValue) || right is not var (second, secondValue))
        {
            var (only, value) = left ?? right ?? throw new PathEndedException();
            state = only with { Throws = before.Throws | (left is null ? condition : !condition) | only.Throws };
            return value;
        }

        state = new(
            Leaves(first) ? second.Variables : Leaves(second) ? first.Variables : Join(condition, first.Variables, second.Variables),
            before.Throws | Term.If(condition, first.Throws, second.Throws),
            Term.If(condition, first.Returned, second.Returned),
            first.Result is null || second.Result is null ? first.Result ?? second.Result : Choose(condition, first.Result, second.Result),
            Term.If(condition, first.Broke, second.Broke),
            before.Facts);
        return Choose(condition, firstValue, secondValue);
    }

    public Value Choose(Term condition, Value then, Value otherwise)
    {
        try
        {
            return Value.If(condition, then, otherwise);
        }
        catch (Exception exception) when (exception is InvalidCastException or InvalidOperationException)
        {
            throw Refuse("The prover cannot choose between these two values, because it sees into only one of them");
        }
    }

    private static IEnumerable<Term> Conjuncts(Term term) => term switch
    {
        { Op: Op.And } => term.Arguments.SelectMany(Conjuncts),
        { Op: Op.Not, Arguments: [{ Op: Op.Or } any] } => any.Arguments.SelectMany(part => Conjuncts(!part)),
        _ => [term],
    };

    private Outcome Finish(ITypeSymbol resultType, Func<Value> run) => Budget.Run(() =>
    {
        try
        {
            var value = run();
            return new Outcome(value, state.Throws);
        }
        catch (PathEndedException)
        {
            return new(Filler(Resolve(resultType)), true);
        }
    });

    private (State State, Value Value)? Follow(State before, Term condition, Func<Value> run)
    {
        var site = current;
        state = before with { Throws = Term.False, Facts = before.Facts.Push(condition) };
        try
        {
            var value = run();
            return (state, value);
        }
        catch (PathEndedException)
        {
            current = site;
            return null;
        }
    }

    // Nothing reads the variables of a path that has returned, unless they are results too.
    private bool Leaves(State path) => path.Returned.IsTrue && !scope.BuildsThis && !scope.Function.Parameters().Any(parameter => parameter.RefKind == RefKind.Out);

    // A variable that only one side assigned is read only where that side ran.
    private ImmutableDictionary<ISymbol, Value> Join(Term condition, ImmutableDictionary<ISymbol, Value> first, ImmutableDictionary<ISymbol, Value> second) =>
        ReferenceEquals(first, second) ? first : second.Aggregate(first, (joined, pair) =>
            joined.SetItem(pair.Key, first.TryGetValue(pair.Key, out var own) ? Choose(condition, own, pair.Value) : pair.Value));

    private void Step()
    {
        if (!Translator.Budget.TryStep())
        {
            throw Refuse(Budget.TooLarge);
        }
    }

    /// <summary>What a function is run with, apart from its variables.</summary>
    private sealed record Scope(Translator Translator, ISymbol Function, TypeArguments Types, Scope? Caller)
    {
        /// <summary>What errors are reported on before any code is reached.</summary>
        public ISymbol? Entry { get; init; }

        /// <summary>The exact type of 'this'.</summary>
        public ITypeSymbol? ThisType { get; init; }

        /// <summary>It is a constructor or a setter, which may assign the members of 'this'.</summary>
        public bool BuildsThis { get; init; }

        /// <summary>The static member whose initializer is running.</summary>
        public ISymbol? Initializing { get; init; }
    }

    /// <summary>The conditions are relative to the start of the innermost branch.</summary>
    private sealed record State(ImmutableDictionary<ISymbol, Value> Variables, Term Throws, Term Returned, Value? Result, Term Broke, ImmutableStack<Term> Facts);

    /// <summary>The path that is being followed always throws, so it has no value to go on with.</summary>
    private sealed class PathEndedException : Exception;
}
