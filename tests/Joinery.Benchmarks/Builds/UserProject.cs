using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Joinery.Prover;

namespace Joinery.Benchmarks.Builds;

/// <summary>The seconds of a whole build, those of the compiler in it, and how many files got JOIN301.</summary>
internal readonly record struct BuildTime(double Whole, double Compiler, int Undecided);

/// <summary>A project that has Joinery's package, and the SDK's defaults.</summary>
internal sealed class UserProject
{
    private readonly Feed feed;
    private readonly string folder;
    private readonly int records;

    public UserProject(Feed feed, string folder, Dictionary<string, string> files, string restoreSettings)
    {
        (this.feed, this.folder) = (feed, Directory.CreateDirectory(folder).FullName);
        records = files.Values.Sum(text => Regex.Count(text, @"\[Replicated\]"));
        foreach (var (name, text) in files)
        {
            File.WriteAllText(Path.Combine(folder, name), text);
        }

        // The compiler server keeps a solver for each spelling of its path, so each build starts its own.
        File.WriteAllText(Path.Combine(folder, "App.csproj"), $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>{(files.ContainsKey("Program.cs") ? "Exe" : "Library")}</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <Nullable>enable</Nullable>
                <ImplicitUsings>enable</ImplicitUsings>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
                <WarningsNotAsErrors>JOIN301</WarningsNotAsErrors>
                <NuGetAudit>false</NuGetAudit>
                <JoinerySolverPath>$(JoinerySolverPath.Replace('Joinery.Solver.dll', '$(Detour)Joinery.Solver.dll'))</JoinerySolverPath>
                {restoreSettings}
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="Joinery" Version="[{typeof(ReplicatedAttribute).Assembly.GetName().Version.ToString(3)}]" />
              </ItemGroup>
            </Project>
            """);
        DotNet.Run(folder, "restore");
    }

    /// <summary>Builds with a log, which must have a verdict on each record.</summary>
    public void CheckProofs()
    {
        var undecided = Build("-p:ErrorLog=log.sarif%2Cversion=2.1", "-p:NoWarn=JOIN402%3BJOIN403").Undecided;
        var proofs = JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "log.sarif")))["runs"][0]["results"].AsArray().Count(result => (string)result["ruleId"] == "JOIN400");
        if (proofs != records - undecided)
        {
            throw new InvalidOperationException($"{proofs} of {records} records were proved.");
        }
    }

    /// <summary>A clean build, which fails on any verdict but a proof or JOIN301.</summary>
    public BuildTime Build(params string[] arguments)
    {
        foreach (var output in new[] { "bin", "obj/Debug" }.Select(name => Path.Combine(folder, name)).Where(Directory.Exists))
        {
            Directory.Delete(output, recursive: true);
        }

        // The budget is in the key of whatever the compiler server remembers, so a new one makes it prove again.
        var number = feed.NextBuild();
        File.WriteAllText(Path.Combine(folder, ".globalconfig"), FormattableString.Invariant($"is_global = true\njoinery_proof_budget = {Verifier.DefaultBudget + (100 * number)}\ndotnet_diagnostic.JOIN301.severity = warning\n"));
        var watch = Stopwatch.StartNew();
        var log = DotNet.Run(folder, ["build", "-tl:off", "-clp:PerformanceSummary", "-p:Detour=" + string.Concat(Enumerable.Repeat("./", number)), .. arguments]);
        return new(
            watch.Elapsed.TotalSeconds,
            double.Parse(Regex.Match(log, @"(\d+) ms +Csc ").Groups[1].Value, CultureInfo.InvariantCulture) / 1000,
            Regex.Matches(log, @"(\w+\.cs)\([\d,]+\): warning JOIN301").DistinctBy(match => match.Groups[1].Value).Count());
    }
}
