namespace Joinery.Prover.Solving;

/// <summary>Asks each question once. The rounds of an induction repeat many, and variants of one model share most. Not thread-safe.</summary>
internal sealed class AnswerMemory
{
    private readonly Dictionary<Query, Answer> answers = new(new SameQuery());

    /// <summary>A solver that answers from this memory, and adds to it.</summary>
    public ISolver Before(ISolver solver) => new Front(answers, solver);

    private sealed class Front(Dictionary<Query, Answer> answers, ISolver solver) : ISolver
    {
        public Answer Check(Query query, CancellationToken cancellation)
        {
            if (answers.TryGetValue(query, out var known))
            {
                return known;
            }

            var answer = solver.Check(query, cancellation);
            return answer.Failure is null ? answers[query with { Assertions = [.. query.Assertions] }] = answer : answer;
        }
    }

    private sealed class SameQuery : IEqualityComparer<Query>
    {
        public bool Equals(Query x, Query y) => (x.Budget, x.WantsModel, x.Instantiation) == (y.Budget, y.WantsModel, y.Instantiation) && x.Assertions.SequenceEqual(y.Assertions);

        public int GetHashCode(Query query) => query.Assertions.Aggregate(0, (hash, term) => unchecked((hash * 31) + term.GetHashCode()));
    }
}
