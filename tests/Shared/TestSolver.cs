using System.Reflection;

namespace Joinery.Prover.Solving;

/// <summary>The real bundled solver, built beside the tests.</summary>
internal static class TestSolver
{
    public static string BundledPath { get; } = typeof(TestSolver).Assembly
        .GetCustomAttributes<AssemblyMetadataAttribute>().Single(metadata => metadata.Key == "JoinerySolverPath").Value!;

    public static SolverOptions Options { get; } = new(BundledPath, Z3Path: null, TimeSpan.FromMinutes(2));

    public static ISolver Instance => ProcessSolver.Shared(Options);
}
