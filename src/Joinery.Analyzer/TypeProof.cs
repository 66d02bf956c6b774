using Joinery.Analyzer.Models;
using Joinery.Analyzer.Repairs;
using Joinery.Analyzer.Replay;
using Joinery.Analyzer.Settings;
using Joinery.Analyzer.Translation;
using Joinery.Generator;
using Joinery.Generator.Importing;
using Joinery.Generator.Repairs;
using Joinery.Prover;
using Joinery.Prover.Model;
using Joinery.Prover.Solving;
using Joinery.Prover.Values;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer;

/// <summary>One type's verdict as diagnostics. Whatever goes wrong on the way is an error, never silence.</summary>
internal sealed class TypeProof(INamedTypeSymbol type, Compilation compilation, ISolver solver, CancellationToken cancellation)
{
    private readonly Location home = HomeOf(type);

    public ProofSettings Settings { get; init; } = ProofSettings.Default;

    public Question Question { get; init; }

    /// <summary>Set once the prover has run.</summary>
    public Verdict? Verdict { get; private set; }

    /// <summary>What the prover has read, once it has run.</summary>
    public SourceCode? Source { get; private set; }

    /// <summary>The type's name in the part that is marked.</summary>
    public static Location HomeOf(INamedTypeSymbol type) => type.Locations.FirstOrDefault(location => type.GetAttributes().Any(attribute =>
        attribute.AttributeClass?.ContainingNamespace.FullName() == "Joinery" && attribute.ApplicationSyntaxReference?.SyntaxTree == location.SourceTree)) ?? type.Locations[0];

    /// <summary>A mistaken declaration has its own error, and no code to prove.</summary>
    public IReadOnlyList<Diagnostic> Run() => Guarded(() => Declarations.IsWellFormed(type, compilation, cancellation) ? Decide() : []);

    /// <summary>The diagnostics of a well-formed type. They are cached, so they may depend only on the model's content and the settings.</summary>
    public IReadOnlyList<Diagnostic> Decide()
    {
        try
        {
            return DeepThread.Run(() => Interruption.Watching(Prove, cancellation));
        }
        catch (UnsupportedCodeException unsupported)
        {
            return [Unsupported(unsupported)];
        }
    }

    /// <summary>Turns a failure into an error.</summary>
    public IReadOnlyList<Diagnostic> Guarded(Func<IReadOnlyList<Diagnostic>> work)
    {
        try
        {
            return work();
        }
        catch (SolverUnavailableException unavailable)
        {
            return [Diagnostic.Create(Descriptors.NoSolver, home, type.Name, OneLine(unavailable.Message))];
        }
        catch (Exception crash) when (!cancellation.IsCancellationRequested)
        {
            var place = crash.StackTrace?.Split('\n')[0].Trim();
            return [Diagnostic.Create(Descriptors.Undecided, home, OneLine($"Nothing is proved of '{type.Name}', because the prover failed: {crash.GetType().Name}: {crash.Message} ({place})"))];
        }
    }

    private static string OneLine(string text) => string.Join(" ", text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries));

    private List<Diagnostic> Prove()
    {
        var (models, verifier) = (new ModelReader(compilation, cancellation), new Verifier(solver, Settings.ProofBudget));
        Source = models.Translator.Source;
        var lattice = type.HasAttribute("Joinery.LatticeAttribute") ? models.Lattice(type) : null;
        var record = lattice is null ? models.Record(type) : null;
        var rules = lattice?.Invariants ?? record!.Rules;
        if (Unreadable(rules, lattice?.Shape ?? record!.Shape) is { Count: > 0 } unreadable)
        {
            return unreadable;
        }

        var search = verifier.ForVariants(Settings.RepairBudget, cancellation);
        if (Question == Question.Advice)
        {
            return BestEffort.Collect(new AdviceSearch(new(type, compilation, record!), search, cancellation).Advice, cancellation);
        }

        Verdict = lattice is null ? verifier.Verify(record!, cancellation) : verifier.Verify(lattice, cancellation);
        if (Verdict.UnprovedLattices.Where(held => Library.Declaring(models.TypeOf(held)) is not null).ToList() is { Count: > 0 } imported)
        {
            // No diagnostic at the lattice itself says why nothing is proved here.
            Verdict = Verdict with { Findings = [.. imported.SelectMany(held => verifier.Verify(held, cancellation).Findings.DefaultIfEmpty(new(Fault.Undecided, $"The merge of '{held.Name}' is not proved.")))] };
        }

        var repairs = record is null || Settings.RepairBudget == 0 ? []
            : BestEffort.Collect(new RepairSearch(new(type, compilation, record), Verdict.Findings, search, cancellation).Repairs, cancellation);
        return Verdict.IsProved
            ? [Diagnostic.Create(Descriptors.Proved, home, lattice is null ? ProofSummary.Of(record!) : ProofSummary.Of(lattice)), .. Verdict.Findings.Select(finding => Report(finding, repairs))]
            : [.. Verdict.Findings.Select(finding => Report(finding, repairs))];
    }

    // Reading each rule once first gives all their JOIN302s in one build.
    private List<Diagnostic> Unreadable(IEnumerable<Rule> rules, Shape shape)
    {
        var found = new List<UnsupportedCodeException>();
        foreach (var rule in rules)
        {
            try
            {
                rule.Holds(Unknowns.Unbounded("value").Of(shape));
            }
            catch (UnsupportedCodeException unsupported)
            {
                found.Add(unsupported);
            }
        }

        return [.. found.GroupBy(unsupported => unsupported.Location).Select(same => Unsupported(same.First()))];
    }

    private Diagnostic Unsupported(UnsupportedCodeException unsupported) => Diagnostic.Create(
        Descriptors.Unsupported,
        unsupported.Location.SourceTree is { } tree && compilation.ContainsSyntaxTree(tree) ? unsupported.Location : home,
        OneLine(unsupported.Reason).TrimEnd('.') + Unexported.Whereabouts(unsupported.Location),
        type.Name);

    private Diagnostic Report(Finding finding, List<Repair> repairs)
    {
        var site = finding.Site as RuleSite;
        var isOwn = site is not null && type.DeclaringSyntaxReferences.Any(part => part.SyntaxTree == site.Here.SourceTree && part.Span.Contains(site.Here.SourceSpan));
        var location = isOwn ? site!.Here : home;
        var offered = finding.Rule is null ? [] : repairs;
        return Diagnostic.Create(
            Descriptors.For(finding.Fault),
            location,
            site?.Declaration.SourceTree is { } tree && compilation.ContainsSyntaxTree(tree) && site.Declaration != location ? [site.Declaration] : [],
            Repair.ToProperties(offered).AddRange(ReplayWriter.Properties(finding, type, compilation, cancellation)),
            OneLine(offered is [var best, ..] ? $"{finding.Message} Proved repair: {best.Description}." : finding.Message));
    }
}
