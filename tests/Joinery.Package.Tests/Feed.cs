namespace Joinery.Package.Tests;

/// <summary>The package, packed once from a fresh clone.</summary>
public sealed class Feed : IDisposable
{
    private readonly string root = Directory.CreateTempSubdirectory("joinery-package-").FullName;

    public Feed()
    {
        var clone = Path.Combine(root, "clone");
        Checkout.CloneTo(clone);

        // The solution's own build has run the linters, which change nothing in a package.
        Command.Run(clone, "dotnet", "pack", "Generators.sln", "-c", "Release", "-o", Folder, "-p:RunAnalyzers=false").Succeeded();

        // Nothing in the package may lean on where it was built.
        Delete(clone);
    }

    internal string Folder => Path.Combine(root, "feed");

    public void Dispose() => Delete(root);

    /// <summary>Deletes a folder although git makes its objects read-only.</summary>
    internal static void Delete(string folder)
    {
        foreach (var file in Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories))
        {
            File.SetAttributes(file, FileAttributes.Normal);
        }

        Directory.Delete(folder, recursive: true);
    }

    // The packages folder is private, so no earlier package of this version is found, and has an awkward name.
    internal UserProject NewProject(string sample, string package = "Joinery") => new(Path.Combine(root, Path.GetRandomFileName()), sample, $"""
        <PropertyGroup>
          <RestoreAdditionalProjectSources>{Folder}</RestoreAdditionalProjectSources>
          <RestorePackagesPath>{Path.Combine(root, "C# packages")}</RestorePackagesPath>
        </PropertyGroup>
        <ItemGroup>
          <PackageReference Include="{package}" Version="[{Checkout.Version}]" />
        </ItemGroup>
        """);
}
