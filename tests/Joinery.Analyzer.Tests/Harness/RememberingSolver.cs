using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using Joinery.Prover.Solving;
using Joinery.Prover.Solving.SmtLib;

namespace Joinery.Analyzer.Tests.Harness;

/// <summary>The real solver, asked each question once. Variants of one model share most of their queries.</summary>
internal sealed class RememberingSolver : ISolver
{
    private readonly ConcurrentDictionary<string, Answer> answers = new();

    public static RememberingSolver Instance { get; } = new();

    public Answer Check(Query query, CancellationToken cancellation)
    {
        var key = Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(new SmtScript(query).Check)));
        if (answers.TryGetValue(key, out var known) && !(query.WantsModel && known.Result == Satisfiability.Satisfiable))
        {
            return known;
        }

        var answer = TestSolver.Instance.Check(query, cancellation);
        return answer.Failure is null ? answers[key] = answer : answer;
    }
}
