using System.Text.Json.Nodes;

namespace Joinery.Package.Tests;

[Collection("Builds")]
public sealed class FromSourceTests : IDisposable
{
    private readonly string root = Directory.CreateTempSubdirectory("joinery-source-").FullName;

    public void Dispose() => Feed.Delete(root);

    [Fact]
    public void One_import_from_a_fresh_clone_generates_proves_and_runs()
    {
        // Inside the project's folder is the hardest place for the clone: each could pick up the other's files.
        var project = new UserProject(root, "Albums", """<Import Project="vendor/joinery/build/Joinery.FromSource.props" />""");
        Checkout.CloneTo(Path.Combine(root, "vendor", "joinery"));
        File.WriteAllText(Path.Combine(root, "Directory.Build.targets"), """
            <Project>
              <Target Name="OnlyForTheApp" BeforeTargets="CoreCompile">
                <Error Condition="'$(MSBuildProjectName)' != 'App'" Text="The clone inherited the project's targets." />
              </Target>
            </Project>
            """);

        project.Build().Succeeded();

        Assert.Contains("JOIN400", project.Verdicts);
        Assert.Contains("ok: Sam survives", project.Run().Succeeded().Output);
        Assert.All(project.OutputFiles, name => Assert.Equal("Joinery", Path.GetFileNameWithoutExtension(name)));
        var seen = JsonNode.Parse(project.Build("--no-restore", "-t:ResolveReferences", "-getItem:Analyzer", "-getProperty:ManagePackageVersionsCentrally,Version").Succeeded().Output);
        Assert.Equal(("", "1.0.0"), ((string)seen["Properties"]["ManagePackageVersionsCentrally"], (string)seen["Properties"]["Version"]));
        var tools = seen["Items"]["Analyzer"].AsArray().Where(item => ((string)item["Filename"]).StartsWith("Joinery.", StringComparison.Ordinal));
        Assert.Equal(3, Assert.Single(tools.GroupBy(item => (string)item["Directory"])).Count());
    }
}
