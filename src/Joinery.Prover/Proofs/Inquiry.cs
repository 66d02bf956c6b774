using Joinery.Prover.Solving;

namespace Joinery.Prover.Proofs;

/// <summary>The solver hung, died or reported an error.</summary>
internal sealed class SolverFailedException(string message) : Exception(message);

/// <summary>
/// Puts the tries of claims to the solver, those of different claims at the same time. Only the calling thread builds
/// terms, and it takes answers in a fixed order, so neither load nor the number of cores changes what is asked.
/// </summary>
internal sealed class Inquiry(ISolver solver, AnswerMemory memory, Meter? meter, CancellationToken cancellation)
{
    // How many claims are under way when the failure of one makes the others needless.
    private const int MostAhead = 4;

    /// <summary>How many queries can be with the solver at once.</summary>
    public int Workers { get; init; } = Math.Min(Environment.ProcessorCount, 4);

    public Answer Ask(Query query) => Recall(query) ?? Keep(query, solver.Check(query, cancellation));

    /// <summary>Whether one of the claim's tries succeeds.</summary>
    public bool Proves(IEnumerable<Try> claim) => claim.Any(attempt => attempt.Query is null || (attempt.Result = Ask(attempt.Query).Result) == Satisfiability.Unsatisfiable);

    /// <summary>For each claim, whether it is proved.</summary>
    public List<bool> ProvesEach(IEnumerable<IEnumerable<Try>> claims) => Settle(claims, stopsAtFailure: false).ConvertAll(claim => claim.IsProved);

    /// <summary>Whether all of the claims are proved. It stops soon after one has failed.</summary>
    public bool ProvesAll(IEnumerable<IEnumerable<Try>> claims) => Settle(claims, stopsAtFailure: true).TrueForAll(claim => claim.IsProved);

    // Each claim that was begun. Some are not begun only if one of these has failed.
    private List<Progress> Settle(IEnumerable<IEnumerable<Try>> claims, bool stopsAtFailure)
    {
        using var backlog = new Backlog(solver, Workers, cancellation);
        var (begun, waiting, isStopped) = (new List<Progress>(), new Queue<Progress>(), false);
        foreach (var tries in claims)
        {
            begun.Add(new(tries.GetEnumerator()));
            Advance(begun[begun.Count - 1]);
            while (stopsAtFailure && waiting.Count >= MostAhead)
            {
                TakeAnswer();
            }

            if (isStopped)
            {
                break;
            }
        }

        while (waiting.Count > 0)
        {
            TakeAnswer();
        }

        return begun;

        void TakeAnswer()
        {
            var claim = waiting.Dequeue();
            claim.Note(Keep(claim.Tries.Current.Query!, backlog.Take()));
            Advance(claim);
        }

        void Advance(Progress claim)
        {
            while (!claim.IsProved && !isStopped && claim.Tries.MoveNext())
            {
                if (claim.Tries.Current.Query is not { } query)
                {
                    claim.IsProved = true;
                }
                else if (Recall(query) is { } known)
                {
                    claim.Note(known);
                }
                else
                {
                    backlog.Add(query);
                    waiting.Enqueue(claim);
                    return;
                }
            }

            isStopped |= stopsAtFailure && !claim.IsProved;
        }
    }

    // Null if the solver has to be asked, and may be.
    private Answer? Recall(Query query)
    {
        cancellation.ThrowIfCancellationRequested();
        var known = memory.Find(query);
        if (known is null)
        {
            meter?.Admit();
        }

        return known;
    }

    private Answer Keep(Query query, Answer answer)
    {
        if (answer.Failure is not null)
        {
            throw new SolverFailedException(answer.Failure);
        }

        meter?.Charge(query, answer);
        memory.Add(query, answer);
        return answer;
    }

    private sealed class Progress(IEnumerator<Try> tries)
    {
        public IEnumerator<Try> Tries => tries;

        public bool IsProved { get; set; }

        public void Note(Answer answer) => IsProved = (tries.Current.Result = answer.Result) == Satisfiability.Unsatisfiable;
    }
}
