using Joinery.Benchmarks.Editing;
using Joinery.Benchmarks.Proofs;

namespace Joinery.Benchmarks.Builds;

/// <summary>The benchmarks of build time. Each throws if a verdict is wrong.</summary>
internal static class BuildTimes
{
    private static readonly string[] Usual = ["verdicts", "edit", "clean", "thousand"];

    /// <param name="args">The steps to run. With none, all that have targets run.</param>
    public static IEnumerable<Score> Run(string[] args)
    {
        if (args.Except([.. Usual, "searches"]).FirstOrDefault() is { } unknown)
        {
            throw new ArgumentException($"'{unknown}' is none of {string.Join(", ", Usual)} and searches.");
        }

        var steps = args.Length == 0 ? Usual : args;
        var scores = (steps.Contains("verdicts") ? ProofScores.OfVerdicts() : [])
            .Concat(steps.Contains("searches") ? ProofScores.OfSearches() : [])
            .Concat(steps.Contains("edit") ? UnrelatedEdit.Scores() : [])
            .Concat(steps.Contains("clean") || steps.Contains("thousand") ? CleanBuilds.Scores(withSmall: steps.Contains("clean"), withThousand: steps.Contains("thousand")) : []);
        foreach (var score in scores)
        {
            Console.Error.WriteLine(score);
            yield return score;
        }
    }
}
