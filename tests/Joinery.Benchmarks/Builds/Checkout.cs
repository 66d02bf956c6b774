namespace Joinery.Benchmarks.Builds;

/// <summary>The repository that the benchmarks were built in.</summary>
internal static class Checkout
{
    public static string Root { get; } = Above(new(AppContext.BaseDirectory));

    /// <summary>The text of each of a sample's C# files, by name.</summary>
    public static Dictionary<string, string> Sample(string name) => Directory.GetFiles(Path.Combine(Root, "samples", name), "*.cs").ToDictionary(Path.GetFileName, File.ReadAllText);

    private static string Above(DirectoryInfo folder) => File.Exists(Path.Combine(folder.FullName, "Generators.sln")) ? folder.FullName
        : Above(folder.Parent ?? throw new InvalidOperationException("These benchmarks run only in a clone of Joinery."));
}
