namespace Joinery.Benchmarks.Builds;

/// <summary>Real builds with and without analyzers, taken in turns. The generator runs in both.</summary>
internal static class CleanBuilds
{
    private const int NamesPerShape = 5;

    public static IEnumerable<Score> Scores(bool withSmall, bool withThousand)
    {
        using var feed = new Feed();
        var hundred = feed.NewProject(SyntheticModel.Files(100, NamesPerShape));

        // This also warms the compiler server.
        hundred.CheckProofs();
        hundred.Build("-p:RunAnalyzers=false");
        var ofHundred = Compare(hundred, repeats: 1);
        yield return ofHundred.Score("100 types of 20 shapes", target: 2);
        if (withSmall)
        {
            yield return Compare(feed.NewProject(SyntheticModel.Files(100, namesPerShape: 1)), repeats: 1).Score("100 types of 100 shapes", target: 2);
            yield return Compare(feed.NewProject(SyntheticModel.Files(1, NamesPerShape)), repeats: 3).Score("1 type");
            var albums = feed.NewProject(Checkout.Sample("Albums"));
            albums.CheckProofs();
            yield return Compare(albums, repeats: 5).Score("the albums sample", target: 1.3);
            yield return Compare(albums, repeats: 1, "-p:UseSharedCompilation=false").Score("the albums sample, with no compiler server");
        }

        if (withThousand)
        {
            var ofThousand = Compare(feed.NewProject(SyntheticModel.Files(1000, NamesPerShape)), repeats: 1);
            yield return ofThousand.Score("1,000 types of 200 shapes");
            var growth = ofThousand.With.Whole / ofHundred.With.Whole;
            yield return new("Clean build of 1,000 types against 100", $"{growth:0.0}x (the compiler alone {ofThousand.With.Compiler / ofHundred.With.Compiler:0.0}x)", "at most 12x", growth <= 12);
        }
    }

    private static Comparison Compare(UserProject project, int repeats, params string[] arguments)
    {
        var pairs = Enumerable.Range(0, repeats).Select(_ => (Without: project.Build([.. arguments, "-p:RunAnalyzers=false"]), With: project.Build(arguments))).ToList();
        return new(Median(pairs.ConvertAll(pair => pair.With)), Median(pairs.ConvertAll(pair => pair.Without)));
    }

    private static BuildTime Median(List<BuildTime> times) => times.OrderBy(time => time.Whole).ElementAt(times.Count / 2);

    private sealed record Comparison(BuildTime With, BuildTime Without)
    {
        public Score Score(string subject, double? target = null) => new(
            $"Clean build of {subject}",
            $"{With.Whole / Without.Whole:0.00}x ({With.Whole:0.0} s against {Without.Whole:0.0} s; the compiler alone {With.Compiler:0.0} s against {Without.Compiler:0.0} s)"
                + (With.Undecided == 0 ? "" : $", and {With.Undecided} types are not proved"),
            target is null ? "" : $"at most {target}x the build without analyzers",
            target is null ? null : With.Whole / Without.Whole <= target && With.Undecided == 0);
    }
}
