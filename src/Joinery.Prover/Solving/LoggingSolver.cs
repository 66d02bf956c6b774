using Joinery.Prover.Solving.SmtLib;
using static System.FormattableString;

namespace Joinery.Prover.Solving;

/// <summary>Writes each query to a numbered file that z3 can run, before it is asked, so that one which hangs is there too.</summary>
public sealed class LoggingSolver(ISolver solver, string folder) : ISolver
{
    private int queries;

    public Answer Check(Query query, CancellationToken cancellation)
    {
        var file = Path.Combine(Directory.CreateDirectory(folder).FullName, Invariant($"{Interlocked.Increment(ref queries):0000}.smt2"));
        File.WriteAllText(file, new SmtScript(query).Check);
        var answer = solver.Check(query, cancellation);
        File.AppendAllText(file, answer.Result switch
        {
            Satisfiability.Satisfiable => "; sat\n",
            Satisfiability.Unsatisfiable => "; unsat\n",
            _ => "; unknown\n",
        });
        return answer;
    }
}
