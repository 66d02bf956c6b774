using System.Text.RegularExpressions;
using BenchmarkDotNet.Attributes;
using Joinery.Generator.Repairs;
using Microsoft.CodeAnalysis;

namespace Joinery.Benchmarks.Proofs;

/// <summary>Models with every lock removed: the counterexample alone, and with all repairs found and proved.</summary>
public class LockInference
{
    private Compilation compilation;

    [Params("BankLocked", "CoursewareLocked", "AuctionLocked", "SignupLocked", "RoomsByRange", "InvoiceNumbers")]
    public string Model { get; set; }

    [GlobalSetup]
    public void Compile() => compilation = Source.Compile(Regex.Replace(Source.OfCase("operations/" + Model), @", \w+Lock\(.*\)\]", "]"));

    [Benchmark(Baseline = true)]
    public int Refute() => Source.Prove(compilation, repairs: false).Count;

    [Benchmark]
    public Repair RefuteAndRepair() =>
        Repair.FromProperties(Source.Prove(compilation, repairs: true)[0].Properties).First(repair => repair.Description.Contains("Lock(", StringComparison.Ordinal));
}
