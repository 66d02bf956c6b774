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

    public static string Verdict(this LiveProject app) => string.Join('\n', app.Prove("App.cs").Select(found =>
        $"{found.Id} at {found.Location.SourceTree.GetText().ToString(found.Location.SourceSpan)}: {found.GetMessage(CultureInfo.InvariantCulture)}"));

    /// <summary>The verdict, which must be the same however the library is referenced.</summary>
    public static string VerdictEverywhere(string source, LiveProject library)
    {
        var verdicts = Enum.GetValues<Linking>().Select(linking => App(source, linking, library).Verdict()).ToList();
        Assert.All(verdicts, verdict => Assert.Equal(verdicts[0], verdict));
        return verdicts[0];
    }

    public static AttributeData ExportOf(Compilation library) => library.Assembly.GetAttributes().SingleOrDefault(attribute => attribute.AttributeClass.Name == "ExportedCodeAttribute");
}
