namespace Joinery.Benchmarks.Builds;

/// <summary>This checkout, packed into a temporary folder, with room for the projects that use it.</summary>
internal sealed class Feed : IDisposable
{
    private readonly string root = Directory.CreateTempSubdirectory("joinery-builds-").FullName;
    private int builds;

    public Feed() => DotNet.Run(Checkout.Root, "pack", "src/Joinery", "-c", "Release", "-o", Path.Combine(root, "feed"));

    /// <summary>A number that no other build has had.</summary>
    public int NextBuild() => ++builds;

    // The packages folder is private, so that no earlier package of this version is found.
    public UserProject NewProject(Dictionary<string, string> files) => new(this, Path.Combine(root, Path.GetRandomFileName()), files, $"""
        <RestoreAdditionalProjectSources>{Path.Combine(root, "feed")}</RestoreAdditionalProjectSources>
        <RestorePackagesPath>{Path.Combine(root, "packages")}</RestorePackagesPath>
        """);

    public void Dispose() => Directory.Delete(root, recursive: true);
}
