namespace Joinery.Prover.Solving;

/// <summary>Has each question asked once. The rounds of an induction repeat many, and variants of one model share most. Not thread-safe.</summary>
internal sealed class AnswerMemory
{
    private readonly Dictionary<Query, Answer> answers = new(new SameQuery());

    public Answer? Find(Query query) => answers.TryGetValue(query, out var known) ? known : null;

    public void Add(Query query, Answer answer) => answers[query with { Assertions = [.. query.Assertions] }] = answer;

    private sealed class SameQuery : IEqualityComparer<Query>
    {
        public bool Equals(Query x, Query y) =>
            x.Budget == y.Budget && x.WantsModel == y.WantsModel && x.Instantiation == y.Instantiation && x.Assertions.SequenceEqual(y.Assertions);

        public int GetHashCode(Query query)
        {
            var hash = 0;
            foreach (var term in query.Assertions)
            {
                hash = unchecked((hash * 31) + term.GetHashCode());
            }

            return hash;
        }
    }
}
