using System.Globalization;
using Joinery.Analyzer.Tests.Harness;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Tests.Libraries;

internal static class Projects
{
    public static LiveProject Library(string source, string name = "Domain") => new(name) { ["Domain.cs"] = source };

    public static LiveProject App(string source, Linking linking, params LiveProject[] libraries)
    {
        var app = new LiveProject { ["App.cs"] = source };
        app.References.AddRange(libraries.Select(library => library.Reference(linking)));
        return app;
    }

    /// <summary>What is reported in App.cs, with no search for repairs, since those differ where a library cannot be edited.</summary>
    public static async Task<string> VerdictAsync(this LiveProject app)
    {
        app[".editorconfig"] = "[*.cs]\njoinery_repair_budget = 0";
        var found = (await app.AnalyzeAsync()).Where(diagnostic => Path.GetFileName(diagnostic.Location.SourceTree?.FilePath) is "App.cs" or null);
        return string.Join('\n', found.Select(diagnostic => $"{diagnostic.Id} at {diagnostic.Location.SourceTree?.GetText().ToString(diagnostic.Location.SourceSpan)}: {diagnostic.GetMessage(CultureInfo.InvariantCulture)}"));
    }

    /// <summary>The verdict, which must be the same however the library is referenced.</summary>
    public static async Task<string> VerdictEverywhereAsync(string source, LiveProject library)
    {
        var verdicts = new List<string>();
        foreach (var linking in Enum.GetValues<Linking>())
        {
            verdicts.Add(await App(source, linking, library).VerdictAsync());
        }

        Assert.All(verdicts, verdict => Assert.Equal(verdicts[0], verdict));
        return verdicts[0];
    }

    public static AttributeData ExportOf(Compilation library) => library.Assembly.GetAttributes().SingleOrDefault(attribute => attribute.AttributeClass.Name == "ExportedCodeAttribute");
}
