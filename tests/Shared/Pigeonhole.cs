using Joinery.Prover.Terms;

namespace Joinery.Prover.Solving;

/// <summary>More pigeons than holes, which keeps a solver busy for hours.</summary>
internal static class Pigeonhole
{
    public static Query Query
    {
        get
        {
            Term[] pigeons = [.. Enumerable.Range(0, 25).Select(i => Term.Apply(new($"p{i}", Sort.Number, new(1, 24))))];
            return new([.. pigeons.SelectMany((a, i) => pigeons.Take(i).Select(b => !a.Is(b)))], long.MaxValue);
        }
    }
}
