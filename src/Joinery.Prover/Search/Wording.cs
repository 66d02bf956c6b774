using Joinery.Prover.Model;

namespace Joinery.Prover.Search;

public static class Wording
{
    public static string List(IEnumerable<string> items) => items.ToList() switch
    {
        [] => string.Empty,
        [var only] => only,
        var all => $"{string.Join(", ", all.Take(all.Count - 1))} and {all[all.Count - 1]}",
    };

    internal static Finding Undecided(string claim, object? site) =>
        new(Fault.Undecided, $"Could not prove that {claim}, and found no counterexample. It may be true or false. To test it on random runs, use RandomExplorer in the Joinery.Testing package.", site);
}
