using Joinery.Prover.Policies;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Model;

/// <summary>Something that every value must satisfy.</summary>
/// <param name="Name">The user's name for it.</param>
/// <param name="Site">Where to report on it. The prover only hands it back.</param>
/// <param name="Holds">True where it returns true without throwing.</param>
public sealed record Rule(string Name, object? Site, Func<Value, Term> Holds)
{
    /// <summary>The runtime checks it at each commit by itself, and not through generated code.</summary>
    public bool IsBuiltIn { get; init; }
}

/// <summary>Something that every two values of a lattice must satisfy.</summary>
public sealed record PairRule(string Name, object? Site, Func<Value, Value, Term> Holds);

/// <summary>A record with a hand-written merge.</summary>
public sealed record LatticeModel(string Name, Shape Shape, FunctionValue Merge, FunctionValue? IsAtMost, IReadOnlyList<Rule> Invariants, IReadOnlyList<PairRule> Compatibility)
{
    internal Term IsValid(Value value) => Term.And(Invariants.Select(rule => rule.Holds(value)));

    internal Term AreCompatible(Value left, Value right) => Term.And(Compatibility.Select(rule => rule.Holds(left, right) & rule.Holds(right, left)));
}

/// <summary>The generated functions of a record, as the translator reads them.</summary>
public sealed record GeneratedCode(FunctionValue Start, FunctionValue Write, FunctionValue Merge, FunctionValue IsAtMost, FunctionValue Read, FunctionValue Check);

/// <summary>A replicated record or a row.</summary>
/// <param name="Name">The type's name.</param>
/// <param name="Shape">The user's value.</param>
/// <param name="Code">What runs.</param>
/// <param name="Rules">What was declared, read apart from the generated code: its invariants and foreign keys, and those of all that it holds.</param>
public sealed record RecordModel(string Name, RecordShape Shape, GeneratedCode Code, IReadOnlyList<Rule> Rules)
{
    /// <summary>If there are any, they are the only ways to commit.</summary>
    public IReadOnlyList<OperationModel> Operations { get; init; } = [];

    /// <summary>Some state, for its policies and foreign keys.</summary>
    internal RecordValue Template() => (RecordValue)Code.Start.Invoke(Unknowns.Unbounded("#template").Of(Shape), new Writer(new Theory(), 1, 0, 1)).Value;

    internal Value Read(Value state) => Code.Read.Invoke(state).Value;

    /// <summary>The first state. It throws where the runtime refuses the value.</summary>
    internal Outcome Begin(Value value, Value writer) => Checked(Code.Start.Invoke(value, writer));

    /// <summary>The state after a commit. It throws where the runtime refuses the commit.</summary>
    internal Outcome Commit(Value state, Value value, Value writer) => Checked(Code.Write.Invoke(state, value, writer));

    private Outcome Checked(Outcome written)
    {
        var read = Code.Read.Invoke(written.Value);
        var builtIn = Term.And(Rules.Where(rule => rule.IsBuiltIn).Select(rule => rule.Holds(read.Value)));
        return written with { Throws = written.Throws | read.Throws | !builtIn | !Conjuncts.Tightened(!Code.Check.Invoke(read.Value).Throws) };
    }
}
