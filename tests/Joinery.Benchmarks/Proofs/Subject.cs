using System.Text.RegularExpressions;
using Joinery.Benchmarks.Builds;
using Microsoft.CodeAnalysis;

namespace Joinery.Benchmarks.Proofs;

/// <summary>A case of the analyzer's tests, or a sample, with the verdict that it must get.</summary>
internal sealed class Subject
{
    private readonly Compilation written;
    private readonly string expected;

    public Subject(string name)
    {
        Name = name;
        string[] files = Samples.Contains(name) ? [.. Checkout.Sample(name).Where(file => file.Key != "Program.cs").Select(file => file.Value)] : [Source.OfCase(name)];
        expected = Samples.Contains(name) ? "proved" : Regex.Match(files[0], "^// expect: (.*)").Groups[1].Value.Trim();
        written = Source.Parse(files);
    }

    public static string[] Samples { get; } = ["Bank", "Courseware", "Marketplace"];

    /// <summary>The cases that the targets are set for. The tests have more.</summary>
    public static string[] Cases { get; } =
    [
        .. In("lattices", """
            Averaged FlagWithOneClock Highest OverlapOfRanges StampTieBreak StampTies StampsAreUnique Summed TwoPhaseSet VectorOfMaxima
            """),
        .. In("operations", """
            AuctionLateBid AuctionLocked BankLocked BankOfManyAccounts BankUnlocked CoursewareCapacity CoursewareLocked CoursewareUnlocked
            InvoiceNumbers LikesOnlyGrow RoomsByRange SafeInPairsOnly SignupLocked
            """),
        .. In("records", """
            ConservedSum EqualLastAndFirst EqualLastAndLast EveryPolicy FinishedWereStarted FloatingCounter MissingPolicy NoValidValue
            NonZeroAmount Overdraft PeriodGrouped PeriodSplit ReadsTheClock RisingMarks SiblingsInRange SomeoneOnCall TagLimit WrapsAround
            """),
        .. In("shapes", """
            EverydayNames GlobalNamespace InitProperties NestedAndSameNamed NotPartial ValueObjects
            """),
        .. In("tables", """
            AlbumsDeleteWins AlbumsMixedPolicies AlbumsUpdateWins AlbumsWithoutForeignKey DuplicateEmail EscrowBothBounds EscrowedStock
            OversoldStock RowRule ThreeLevels
            """),
    ];

    public string Name { get; }

    public bool IsBroken => expected == "JOIN201";

    /// <summary>Generates, binds and proves in a new compilation, with no cache. It throws if the verdict is wrong.</summary>
    public List<Diagnostic> Decide(bool repairs = false)
    {
        var compilation = Source.Generate(written.Clone(), out var mistakes);
        List<Diagnostic> found = [.. mistakes, .. Source.Prove(compilation, repairs)];
        var errors = found.FindAll(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        var isRight = expected == "proved"
            ? errors.Count == 0 && found.Count(diagnostic => diagnostic.Id == "JOIN400") == Source.ProvedTypes(compilation).Count()
            : errors.Exists(error => Regex.IsMatch(error.Id, expected == "not proved" ? "^JOIN(1|2|30[12])" : "^" + expected));
        return isRight ? found : throw new InvalidOperationException($"{Name} should get '{expected}', and got:\n{string.Join('\n', found)}");
    }

    public Compilation Compile() => Source.Generate(written.Clone(), out _);

    private static IEnumerable<string> In(string folder, string names) => names.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(name => $"{folder}/{name}");
}
