using System.Collections.Concurrent;
using System.Numerics;
using Joinery.Prover.Solving.Processes;
using Joinery.Prover.Solving.SmtLib;
using Joinery.Prover.Terms;

namespace Joinery.Prover.Solving;

/// <summary>Answers queries with Z3 in child processes, which can be killed and cannot take the compiler down. Thread-safe.</summary>
public sealed class ProcessSolver(SolverOptions options) : ISolver, IDisposable
{
    private static readonly ConcurrentDictionary<SolverOptions, ProcessSolver> Instances = new();
    private static readonly Dictionary<Symbol, BigInteger> NoModel = [];

    private readonly SolverPool pool = new(new SolverLauncher(options), idleLimit: TimeSpan.FromSeconds(30));

    /// <summary>One solver for each set of options, kept across compilations. Do not dispose it: its children end when idle.</summary>
    public static ProcessSolver Shared(SolverOptions options) => Instances.GetOrAdd(options, static key => new(key));

    /// <summary>Text that changes when another program would answer, also one that replaces it at the same path.</summary>
    public string Identity() => SolverLauncher.Identity(options);

    /// <summary>The same children, with another limit on the time of one reply.</summary>
    public ISolver WithTimeout(TimeSpan timeout) => new Timed(this, timeout);

    public Answer Check(Query query, CancellationToken cancellation) => Check(query, options.Timeout, cancellation);

    /// <summary>Kills the children, busy ones too.</summary>
    public void Dispose() => pool.Dispose();

    private Answer Check(Query query, TimeSpan timeout, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var script = new SmtScript(query);
        try
        {
            return pool.Use(child => Ask(child, script, query.WantsModel, timeout, cancellation), cancellation);
        }
        catch (SolverFailedException failure)
        {
            return new(Satisfiability.Unknown, NoModel, failure.Message);
        }
    }

    private static Answer Ask(SolverProcess child, SmtScript script, bool wantsModel, TimeSpan timeout, CancellationToken cancellation)
    {
        // Only the bare word counts: Z3 reports an error in an assertion, skips it, and still gives a verdict.
        var result = child.Exchange(script.Check, timeout, cancellation) switch
        {
            "unsat" => Satisfiability.Unsatisfiable,
            "sat" => Satisfiability.Satisfiable,
            "unknown" => Satisfiability.Unknown,
            var other => throw SolverFailedException.Unexpected(other),
        };
        if (result != Satisfiability.Satisfiable || !wantsModel || script.GetValues is not { } getValues)
        {
            return new(result, NoModel);
        }

        var reply = child.Exchange(getValues, timeout, cancellation);
        return new(result, script.ReadValues(reply) ?? throw SolverFailedException.Unexpected(reply));
    }

    private sealed class Timed(ProcessSolver solver, TimeSpan timeout) : ISolver
    {
        public Answer Check(Query query, CancellationToken cancellation) => solver.Check(query, timeout, cancellation);
    }
}
