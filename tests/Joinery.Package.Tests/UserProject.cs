using System.Text.Json.Nodes;

namespace Joinery.Package.Tests;

/// <summary>A project outside the checkout, made of a sample's code.</summary>
internal sealed class UserProject
{
    /// <param name="folder">Where to make it.</param>
    /// <param name="sample">The name of a folder in samples.</param>
    /// <param name="joinery">The project file's lines that bring Joinery in.</param>
    public UserProject(string folder, string sample, string joinery)
    {
        Folder = Directory.CreateDirectory(folder).FullName;
        foreach (var source in Directory.GetFiles(Path.Combine(Checkout.Root, "samples", sample), "*.cs"))
        {
            File.Copy(source, Path.Combine(folder, Path.GetFileName(source)));
        }

        File.WriteAllText(Path.Combine(folder, "App.csproj"), $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>{(File.Exists(Path.Combine(folder, "Program.cs")) ? "Exe" : "Library")}</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <Nullable>enable</Nullable>
                <ImplicitUsings>enable</ImplicitUsings>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
                <NuGetAudit>false</NuGetAudit>
                <ErrorLog>log.sarif,version=2.1</ErrorLog>
              </PropertyGroup>
              {joinery}
            </Project>
            """);
    }

    public string Folder { get; }

    /// <summary>The ids of Joinery's diagnostics in the last build.</summary>
    public string[] Verdicts =>
    [
        .. JsonNode.Parse(File.ReadAllText(Path.Combine(Folder, "log.sarif")))["runs"][0]["results"].AsArray()
            .Select(result => (string)result["ruleId"])
            .Where(id => id.StartsWith("JOIN", StringComparison.Ordinal)),
    ];

    public string[] OutputFiles =>
        [.. Directory.GetFiles(Path.Combine(Folder, "bin"), "*", SearchOption.AllDirectories).Select(Path.GetFileName).Where(name => !name.StartsWith("App", StringComparison.Ordinal))];

    public Command Build(params string[] arguments) => Command.Run(Folder, "dotnet", ["build", .. arguments]);

    public Command Run() => Command.Run(Folder, "dotnet", "run", "--no-build");
}
