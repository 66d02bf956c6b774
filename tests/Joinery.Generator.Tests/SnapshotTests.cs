using System.Text;
using Joinery.Generator.Tests.Support;
using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Testing;
using Microsoft.CodeAnalysis.Text;

namespace Joinery.Generator.Tests;

/// <summary>The files in Snapshots are the generator's exact output for Model.cs, under their exact names.</summary>
public class SnapshotTests
{
    [Fact]
    public async Task The_output_is_the_snapshot()
    {
        var test = new CSharpSourceGeneratorTest<JoineryGenerator, DefaultVerifier>
        {
            TestCode = Read("Model.cs"),

            // With no package named, nothing is downloaded.
            ReferenceAssemblies = new("net10.0"),
        };
        test.TestState.AdditionalReferences.AddRange(Build.References);
        test.TestState.AnalyzerConfigFiles.Add(("/.globalconfig", "is_global = true\nbuild_property.JoineryExport = false"));
        foreach (var type in new[] { "Catalog", "Artist", "Fame" })
        {
            var name = typeof(SnapshotTests).Assembly.GetManifestResourceNames().Single(resource => resource.Contains(type, StringComparison.Ordinal));
            test.TestState.GeneratedSources.Add((typeof(JoineryGenerator), name, SourceText.From(Read(name), Encoding.UTF8)));
        }

        await test.RunAsync();
    }

    private static string Read(string name)
    {
        using var reader = new StreamReader(typeof(SnapshotTests).Assembly.GetManifestResourceStream(name));
        var version = typeof(JoineryGenerator).Assembly.GetName().Version.ToString(3);
        return reader.ReadToEnd().ReplaceLineEndings("\n").Replace("VERSION", version);
    }
}
