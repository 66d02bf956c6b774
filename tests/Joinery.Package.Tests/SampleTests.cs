using System.Reflection;
using System.Text.RegularExpressions;

namespace Joinery.Package.Tests;

/// <summary>Runs the samples as the solution's build has left them. Each checks its own outcome.</summary>
public class SampleTests
{
    private static readonly string Configuration = typeof(SampleTests).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>().Configuration;

    public static TheoryData<string> Samples =>
        [.. Regex.Matches(File.ReadAllText(Path.Combine(Checkout.Root, "Generators.sln")), @"""samples\\([^\\""]+)\\").Select(project => project.Groups[1].Value).Except(["Tickets"])];

    [Theory]
    [MemberData(nameof(Samples))]
    public void A_sample_ends_with_its_claims_true(string name) =>
        Command.Run(Path.Combine(Checkout.Root, "samples", name), "dotnet", "run", "--no-build", "--configuration", Configuration).Succeeded();

    [Fact]
    public void The_ticket_offices_of_the_cluster_demo_come_to_agree()
    {
        var demo = Command.Run(Checkout.Root, "env", $"TICKETS_DLL=samples/Tickets/bin/{Configuration}/net10.0/Tickets.dll", "build/demo-cluster.sh").Succeeded();
        Assert.Contains("ok: all four agree, and 10 of 10 tickets were sold", demo.Output, StringComparison.Ordinal);
    }
}
