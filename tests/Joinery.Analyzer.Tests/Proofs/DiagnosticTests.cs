using System.Globalization;
using Joinery.Analyzer.Tests.Harness;
using Joinery.Prover.Solving;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Testing;

namespace Joinery.Analyzer.Tests.Proofs;

/// <summary>What users read, and where. In each model, [| and |] enclose the place.</summary>
public class DiagnosticTests
{
    [Theory]
    [InlineData(
        "[Lattice] public partial record [|Mine|](bool On) { public Mine Merge(Mine other) => this; }",
        "JOIN101",
        "The merge of 'Mine' depends on which side merges which. With a = Mine(On = true) and b = Mine(On = false): a.Merge(b) is Mine(On = true), but b.Merge(a) is Mine(On = false).")]
    [InlineData(
        "[Lattice] public partial record [|Mean|](byte Value) { public Mean Merge(Mean other) => new((byte)((Value + other.Value) / 2)); }",
        "JOIN102",
        "The merge of 'Mean' depends on the order of merges. With a = Mean(Value = 3), b = Mean(Value = 0) and c = Mean(Value = 0): a.Merge(b).Merge(c) is Mean(Value = 0), but a.Merge(b.Merge(c)) is Mean(Value = 1).")]
    [InlineData(
        "[Lattice] public partial record [|Parity|](bool Odd) { public Parity Merge(Parity other) => new(Odd ^ other.Odd); }",
        "JOIN103",
        "The merge of 'Parity' changes a state that is merged with itself. With a = Parity(Odd = true): a.Merge(a) is Parity(Odd = false).")]
    [InlineData(
        "[Lattice] public partial record [|Seen|](bool On) { public Seen Merge(Seen other) => new(On || other.On); public bool IsAtMost(Seen other) => true; }",
        "JOIN104",
        "The merge of 'Seen' disagrees with the comparison. With a = Seen(On = true) and b = Seen(On = false): a.IsAtMost(b) is true, but a.Merge(b) is Seen(On = true).")]
    [InlineData(
        "[Replicated] public partial record Rota([Lww] bool Ann, [Lww] bool Bob) { [Invariant] public bool [|Covered|] => Ann || Bob; }",
        "JOIN201",
        "'Covered' can be broken. From Ann = true, Bob = true: replica A sets Bob = false, while replica B sets Ann = false. Merged: Ann = false, Bob = false. Proved repair: put [Lww(Group = \"Covered\")] on Ann and Bob.")]
    [InlineData(
        "[Replicated] public partial record [|Never|]([Lww] int Size) { [Invariant] public bool Between => Size > 1 && Size < 2; }",
        "JOIN202",
        "No value of 'Never' satisfies all its invariants, so none could ever be stored.")]
    [InlineData(
        "[Replicated] public partial record Offer([Lww] DateTime Ends) { [Invariant] public bool Open => Ends > [|DateTime.Now|]; }",
        "JOIN302",
        "'DateTime.Now' depends on something outside the record, so 'Offer' is not proved")]
    [InlineData(
        "[Replicated] public partial record [|Stock|]([Additive] int Sold, [Lww] int Price) { [Invariant] public bool Priced => Price > 0; }",
        "JOIN400",
        "Proved of 'Stock', for any number of replicas and commits: its merge is commutative, associative and idempotent and agrees with Compare; commits only move it upward; 'Priced' always holds. Assumed: counters stay within their type's range.")]
    public async Task A_diagnostic_has_its_text_and_place(string marked, string id, string message)
    {
        var found = Assert.Single(await UserProject.Of(marked.Replace("[|", "").Replace("|]", "")).AnalyzeAsync());

        var (source, span) = (found.Location.SourceTree.ToString(), found.Location.SourceSpan);
        Assert.Equal(id, found.Id);
        Assert.Equal(id == "JOIN400" ? DiagnosticSeverity.Info : DiagnosticSeverity.Error, found.Severity);
        Assert.EndsWith(marked, source.Insert(span.End, "|]").Insert(span.Start, "[|"), StringComparison.Ordinal);
        Assert.Equal(message, found.GetMessage(CultureInfo.InvariantCulture));
    }

    [Fact]
    public async Task A_rows_rule_is_reported_at_its_table_and_points_to_the_rule()
    {
        var project = UserProject.Of("""
            [ReplicatedRow] public partial record Day([PrimaryKey] bool Id, [Lww] bool Ann, [Lww] bool Bob)
            {
                [Invariant] public bool Covered => Ann || Bob;
            }
            [Replicated] public partial record Rota(Table<bool, Day> Days);
            """);
        var test = new CSharpAnalyzerTest<ProofAnalyzer, DefaultVerifier> { ReferenceAssemblies = new("net10.0") };
        test.TestState.AdditionalReferences.AddRange(project.Compilation.References);
        test.TestState.AnalyzerConfigFiles.Add(("/.globalconfig", $"is_global = true\nbuild_property.JoinerySolverPath = {TestSolver.BundledPath}\n"));
        test.TestState.MarkupHandling = MarkupMode.None;
        project.Compilation.SyntaxTrees.ToList().ForEach(tree => test.TestState.Sources.Add(("/" + Path.GetFileName(tree.FilePath), tree.ToString())));
        test.ExpectedDiagnostics.Add(new DiagnosticResult(Descriptors.InvariantBroken).WithSpan("/Model.cs", 6, 58, 6, 62).WithSpan("/Model.cs", 4, 29, 4, 36).WithArguments(
            "'Day.Covered' can be broken. From Days = [Day(Id = false, Ann = true, Bob = true)]: replica A sets Days[false].Bob = false, "
            + "while replica B sets Days[false].Ann = false. Merged: Days = [Day(Id = false, Ann = false, Bob = false)]. "
            + "Proved repair: put [Lww(Group = \"Covered\")] on Day.Ann and Day.Bob."));

        await test.RunAsync();
    }

    [Fact]
    public void A_run_is_one_line_and_the_same_in_every_culture()
    {
        const string Source = """
            [Replicated] public partial record Bill([Lww] bool Open, [Lww] decimal Sum) { [Invariant] public bool Settled => Open || Sum == -0.25m; }
            [Replicated] public partial record Loan([Lww] DateTime Issued, [Lww] DateTime Due) { [Invariant] public bool InTime => Issued <= Due; }
            [Replicated] public partial record Door([Lww] bool Open, [Lww] string Id) { [Invariant] public bool Named => Open || Id == "I\r\nII"; }
            """;

        // Odd in several ways at once, even on a machine without culture data.
        var odd = (CultureInfo)(CultureInfo.GetCultures(CultureTypes.AllCultures).FirstOrDefault(culture => culture.Name == "tr-TR") ?? CultureInfo.InvariantCulture).Clone();
        (odd.NumberFormat.NegativeSign, odd.NumberFormat.NumberDecimalSeparator, odd.DateTimeFormat.TimeSeparator) = ("\u2212", ",", ".");

        var messages = Messages(Source, odd);

        Assert.Equal(3, messages.Count);
        Assert.Equal(Messages(Source, CultureInfo.InvariantCulture), messages);
        Assert.All(messages, message => Assert.Matches(@"\A'\w+' can be broken\. [^\r\n]+\z", message));
    }

    private static List<string> Messages(string source, CultureInfo culture)
    {
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = culture;
        try
        {
            return [.. UserProject.Of(source).Prove().Select(found => found.GetMessage(culture))];
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
