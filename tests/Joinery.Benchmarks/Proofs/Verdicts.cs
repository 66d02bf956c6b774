using BenchmarkDotNet.Attributes;

namespace Joinery.Benchmarks.Proofs;

/// <summary>From parsed source to a checked verdict, with the solver started and no search for repairs.</summary>
public class Verdicts
{
    private Subject subject;

    public static IEnumerable<string> Models => [.. Subject.Cases, .. Subject.Samples];

    [ParamsSource(nameof(Models))]
    public string Model { get; set; }

    [GlobalSetup]
    public void Read() => subject = new(Model);

    [Benchmark]
    public int Decide() => subject.Decide().Count;
}
