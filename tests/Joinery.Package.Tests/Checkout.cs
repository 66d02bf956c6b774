using System.Reflection;

namespace Joinery.Package.Tests;

/// <summary>The repository that these tests were built from.</summary>
internal static class Checkout
{
    public static string Root { get; } = Metadata("Checkout");

    public static string Version { get; } = Metadata("PackageVersion");

    /// <summary>A git clone with the uncommitted changes laid over it, so that what is tested is what is being worked on.</summary>
    public static void CloneTo(string folder)
    {
        Command.Run(Root, "git", "clone", "--quiet", Root, folder).Succeeded();
        foreach (var file in Files("diff", "-z", "--name-only", "--no-renames", "HEAD").Concat(Files("ls-files", "-z", "--others", "--exclude-standard")))
        {
            var (source, copy) = (Path.Combine(Root, file), Path.Combine(folder, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Delete(copy);
            if (File.Exists(source))
            {
                File.Copy(source, copy);
            }
        }
    }

    private static string[] Files(params string[] arguments) =>
        Command.Run(Root, "git", arguments).Succeeded().Output.Split('\0', StringSplitOptions.RemoveEmptyEntries);

    private static string Metadata(string key) =>
        typeof(Checkout).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(metadata => metadata.Key == key).Value;
}
