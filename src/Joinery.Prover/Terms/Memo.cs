namespace Joinery.Prover.Terms;

/// <summary>A merged state asks both sides for each point, so without this a run of n steps would cost 2^n.</summary>
internal static class Memo
{
    public static Func<Term[], T> Of<T>(Func<Term[], T> compute)
    {
        var known = new Dictionary<Term[], T>(PointComparer.Instance);
        return point => known.TryGetValue(point, out var result) ? result : known[point] = compute(point);
    }

    private sealed class PointComparer : IEqualityComparer<Term[]>
    {
        public static PointComparer Instance { get; } = new();

        public bool Equals(Term[] x, Term[] y)
        {
            var areEqual = x.Length == y.Length;
            for (var i = 0; areEqual && i < x.Length; i++)
            {
                areEqual = x[i].Equals(y[i]);
            }

            return areEqual;
        }

        public int GetHashCode(Term[] point)
        {
            var hash = 0;
            foreach (var term in point)
            {
                hash = unchecked((hash * 31) + term.GetHashCode());
            }

            return hash;
        }
    }
}
