using System.Reflection;
using System.Text.RegularExpressions;

namespace Joinery.Package.Tests;

/// <summary>Runs the samples as the solution's build has left them. Each checks its own outcome.</summary>
public class SampleTests
{
    private static readonly string Configuration = typeof(SampleTests).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>().Configuration;

    public static TheoryData<string> Samples =>
        [.. Regex.Matches(File.ReadAllText(Path.Combine(Checkout.Root, "Generators.sln")), @"""samples\\([^\\""]+)\\").Select(project => project.Groups[1].Value)];

    [Theory]
    [MemberData(nameof(Samples))]
    public void A_sample_ends_with_its_claims_true(string name) =>
        Command.Run(Path.Combine(Checkout.Root, "samples", name), "dotnet", "run", "--no-build", "--configuration", Configuration).Succeeded();
}
