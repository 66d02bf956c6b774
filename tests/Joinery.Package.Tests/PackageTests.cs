using System.Diagnostics;
using System.IO.Compression;
using Joinery.Prover.Tests.Solving;

namespace Joinery.Package.Tests;

[Collection("Builds")]
public class PackageTests(Feed feed)
{
    [Fact]
    public void One_package_holds_the_runtime_the_tools_and_a_solver_for_three_platforms()
    {
        var file = Path.Combine(feed.Folder, $"Joinery.{Checkout.Version}.nupkg");
        using var package = ZipFile.OpenRead(file);
        var entries = package.Entries.Select(entry => entry.FullName).Order(StringComparer.Ordinal).ToList();

        Assert.Equal(
            ["analyzers/dotnet/cs/Joinery.Analyzer.dll", "analyzers/dotnet/cs/Joinery.CodeFixes.dll", "analyzers/dotnet/cs/Joinery.Generator.dll", "analyzers/dotnet/cs/Joinery.Prover.dll"],
            entries.Where(entry => entry.StartsWith("analyzers/", StringComparison.Ordinal)));
        Assert.All(
            [
                "lib/net10.0/Joinery.dll", "lib/net10.0/Joinery.xml", "README.md", "LICENSE", "THIRD-PARTY-NOTICES.txt",
                "tools/solver/native/win-x64/libz3.dll", "tools/solver/native/osx-x64/libz3.dylib",
                "tools/solver/native/linux-x64/libz3.so.4", "tools/solver/native/linux-x64/copyright",
            ],
            expected => Assert.Contains(expected, entries));
    }

    [Fact]
    public void Every_other_package_brings_exactly_that_version_with_its_tools()
    {
        var companions = Directory.GetFiles(feed.Folder).Where(file => Path.GetFileName(file) != $"Joinery.{Checkout.Version}.nupkg").ToList();

        Assert.Contains($"Joinery.Testing.{Checkout.Version}.nupkg", companions.Select(Path.GetFileName));
        Assert.All(companions, file =>
        {
            using var package = ZipFile.OpenRead(file);
            using var manifest = new StreamReader(package.Entries.Single(entry => entry.Name.EndsWith(".nuspec", StringComparison.Ordinal)).Open());
            Assert.Contains($"""<dependency id="Joinery" version="[{Checkout.Version}]" include="All" />""", manifest.ReadToEnd());
        });
    }

    [Fact]
    public void A_safe_model_is_proved_and_runs_with_only_the_runtime_beside_it()
    {
        var project = feed.NewProject("Albums");

        project.Build().Succeeded();

        Assert.Contains("JOIN400", project.Verdicts);
        Assert.Contains("ok: Sam survives", project.Run().Succeeded().Output);
        Assert.Equal(["Joinery.dll"], project.OutputFiles);
    }

    [Fact]
    public void The_sqlite_package_alone_brings_the_generator_the_proofs_and_sqlite()
    {
        var project = feed.NewProject("Notes", "Joinery.Sqlite");

        project.Build().Succeeded();

        Assert.Contains("JOIN400", project.Verdicts);
        Assert.Contains("ok: both files hold the same notes", project.Run().Succeeded().Output);
    }

    [Fact]
    public void An_unsafe_model_fails_the_build_with_a_run()
    {
        var project = feed.NewProject("Unsafe");

        var build = project.Build();

        Assert.NotEqual(0, build.ExitCode);
        Assert.Matches("error JOIN201: .*StartsFirst.*Merged", build.Output);
        Assert.DoesNotContain("JOIN400", project.Verdicts);
    }

    [Fact]
    public void A_librarys_types_get_the_same_verdicts_from_its_project_and_from_its_package()
    {
        var projects = new LibraryAndApp(feed);
        foreach (var refer in new[] { projects.ReferToProject, projects.ReferToPackage })
        {
            refer();

            projects.App.Build().Succeeded();

            Assert.Equal(["JOIN201", "JOIN302", "JOIN400"], projects.App.Verdicts.Order(StringComparer.Ordinal));
            Assert.Contains("Ann at 3", Command.Run(projects.App.Folder, "dotnet", Path.Combine("bin", "Debug", "net10.0", "App.dll")).Succeeded().Output);
        }
    }

    [Fact]
    public void A_wrong_solver_path_fails_the_build_and_is_named()
    {
        var project = feed.NewProject("Albums");

        var build = project.Build("-p:JoineryZ3Path=C#/z3");

        Assert.Contains("error JOIN303", build.Output);
        Assert.Contains(Path.Combine(Path.GetFileName(project.Folder), "C#", "z3"), build.Output);
        Assert.DoesNotContain("JOIN400", project.Verdicts);
    }

    [LinuxFact]
    public void The_bundled_solver_needs_no_z3_on_the_path()
    {
        using var broken = new FakeSolver("exit 1");
        var project = feed.NewProject("Unsafe");
        var path = $"PATH={Path.GetDirectoryName(broken.Path)}:{Environment.GetEnvironmentVariable("PATH")}";

        var build = Command.Run(project.Folder, "env", path, "dotnet", "build", "-p:UseSharedCompilation=false");

        Assert.Contains("error JOIN201", build.Output);
        Assert.Empty(broken.Started);
    }

    [LinuxFact]
    public async Task A_solver_does_not_outlive_a_compiler_that_is_killed_in_mid_query()
    {
        using var stuck = FakeSolver.Answering("echo $PPID > \"$0.tmp\"; mv \"$0.tmp\" \"$0.parent\"; exec sleep 600");
        var project = feed.NewProject("Unsafe");
        var build = Task.Run(() => project.Build($"-p:JoineryZ3Path={stuck.Path}", "-p:UseSharedCompilation=false"));
        await RunningProcesses.Eventually(() => File.Exists(stuck.Path + ".parent") || build.IsCompleted);

        using var compiler = Process.GetProcessById(int.Parse(File.ReadAllText(stuck.Path + ".parent"), provider: null));
        compiler.Kill();

        await RunningProcesses.Eventually(() => !stuck.Started.Any(RunningProcesses.IsRunning));
        Assert.NotEqual(0, (await build).ExitCode);
    }
}
