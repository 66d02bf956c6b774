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

    /// <summary>The same children, with another limit on the time of one reply. It sends no text twice, and keeps the replies for as long as it lives.</summary>
    public ISolver NewSession(TimeSpan timeout) => new Session(this, timeout);

    /// <summary>Starts a child in the background unless one is running, so that the first query waits less.</summary>
    public void Prepare(CancellationToken cancellation) => pool.Prepare(cancellation);

    public Answer Check(Query query, CancellationToken cancellation) => Check(query, options.Timeout, memory: null, cancellation);

    /// <summary>Kills the children, busy ones too.</summary>
    public void Dispose() => pool.Dispose();

    private Answer Check(Query query, TimeSpan timeout, ReplyMemory? memory, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var script = new SmtScript(query);
        var getValues = query.WantsModel ? script.GetValues : null;
        Reply Send() => pool.Use(child => Ask(child, script, getValues, timeout, cancellation), cancellation);
        try
        {
            var reply = memory is null ? Send() : memory.Recall(script.Check + getValues, Send);
            return new(reply.Result, reply.Values is null ? NoModel : script.ReadValues(reply.Values)!);
        }
        catch (SolverFailedException failure)
        {
            return new(Satisfiability.Unknown, NoModel, failure.Message);
        }
    }

    private static Reply Ask(SolverProcess child, SmtScript script, string? getValues, TimeSpan timeout, CancellationToken cancellation)
    {
        // Only the bare word counts: Z3 reports an error in an assertion, skips it, and still gives a verdict.
        var result = child.Exchange(script.Check, timeout, cancellation) switch
        {
            "unsat" => Satisfiability.Unsatisfiable,
            "sat" => Satisfiability.Satisfiable,
            "unknown" => Satisfiability.Unknown,
            var other => throw SolverFailedException.Unexpected(other),
        };
        if (result != Satisfiability.Satisfiable || getValues is null)
        {
            return new(result, Values: null);
        }

        var reply = child.Exchange(getValues, timeout, cancellation);
        return script.ReadValues(reply) is null ? throw SolverFailedException.Unexpected(reply) : new(result, reply);
    }

    private sealed class Session(ProcessSolver solver, TimeSpan timeout) : ISolver
    {
        private readonly ReplyMemory memory = new();

        public Answer Check(Query query, CancellationToken cancellation) => solver.Check(query, timeout, memory, cancellation);
    }
}
