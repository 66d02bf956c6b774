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

    public Answer Check(Query query, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var script = new SmtScript(query);
        try
        {
            return pool.Use(child => Ask(child, script, query.WantsModel, cancellation), cancellation);
        }
        catch (SolverFailedException failure)
        {
            return new(Satisfiability.Unknown, NoModel, failure.Message);
        }
    }

    /// <summary>Kills the children, busy ones too.</summary>
    public void Dispose() => pool.Dispose();

    private Answer Ask(SolverProcess child, SmtScript script, bool wantsModel, CancellationToken cancellation)
    {
        // Only the bare word counts: Z3 reports an error in an assertion, skips it, and still gives a verdict.
        var result = child.Exchange(script.Check, options.Timeout, cancellation) switch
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

        var reply = child.Exchange(getValues, options.Timeout, cancellation);
        return new(result, script.ReadValues(reply) ?? throw SolverFailedException.Unexpected(reply));
    }
}
