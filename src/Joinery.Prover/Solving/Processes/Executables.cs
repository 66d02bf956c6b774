using System.Runtime.InteropServices;

namespace Joinery.Prover.Solving.Processes;

/// <summary>Finds programs. <c>Process</c> would also look in the current folder, which belongs to the project being built.</summary>
internal static class Executables
{
    public static bool OnWindows { get; } = RuntimeInformation.IsOSPlatform(OSPlatform.Windows);

    /// <summary>A path, or a bare name on the PATH.</summary>
    /// <exception cref="FileNotFoundException">There is none.</exception>
    public static string Find(string program) => program.IndexOfAny(['/', Path.DirectorySeparatorChar]) >= 0
        ? File.Exists(program) ? Path.GetFullPath(program) : throw new FileNotFoundException("there is no such file")
        : InFolders(SearchPath(), program) ?? throw new FileNotFoundException("it is not on the PATH");

    /// <summary>The host that runs this process if there is one. Visual Studio runs on .NET Framework, and has none.</summary>
    /// <exception cref="FileNotFoundException">There is none.</exception>
    public static string FindDotNet()
    {
        string?[] folders =
        [
            RuntimeEnvironment.GetRuntimeDirectory() + "../../..",
            Path.GetDirectoryName(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") is { Length: > 0 } host ? host : null),
            Environment.GetEnvironmentVariable("DOTNET_ROOT"),
            .. SearchPath(),
            OnWindows ? Environment.GetEnvironmentVariable("ProgramW6432") + @"\dotnet" : null,
        ];
        return InFolders(folders.Where(HasRuntime), "dotnet") ?? InFolders(folders, "dotnet") ?? throw new FileNotFoundException("no 'dotnet' was found to run it");
    }

    // An editor may run on a private runtime that is older than the one the bundled solver needs.
    private static bool HasRuntime(string? root) =>
        root + "/shared/Microsoft.NETCore.App" is var runtimes && Directory.Exists(runtimes)
        && Directory.EnumerateDirectories(runtimes).Any(runtime => Version.TryParse(Path.GetFileName(runtime).Split('-')[0], out var version) && version.Major >= 10);

    private static IEnumerable<string> SearchPath() =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Select(folder => folder.Trim('"'));

    private static string? InFolders(IEnumerable<string?> folders, string name)
    {
        var file = OnWindows && !name.EndsWith(".exe", StringComparison.OrdinalIgnoreCase) ? name + ".exe" : name;
        return folders
            .Where(folder => !string.IsNullOrEmpty(folder))
            .Select(folder => folder + Path.DirectorySeparatorChar + file)
            .Where(path => File.Exists(path) && Path.IsPathRooted(path))
            .Select(Path.GetFullPath)
            .FirstOrDefault();
    }
}
