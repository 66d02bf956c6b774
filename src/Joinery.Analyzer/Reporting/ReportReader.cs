using System.Globalization;
using Joinery.Analyzer.Models;
using Joinery.Analyzer.Translation;
using Joinery.Generator;
using Joinery.Generator.Repairs;
using Joinery.Prover;
using Joinery.Prover.Model;
using Joinery.Prover.Search;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Joinery.Analyzer.Reporting;

/// <summary>Turns what is known of a type into its part of the report.</summary>
internal sealed class ReportReader(ReportRequest request, Compilation compilation, string? manual, CancellationToken cancellation)
{
    /// <summary>A type that the prover has not read, with the mistakes in it and in all that it holds.</summary>
    public TypeReport Unproved(INamedTypeSymbol type) => Named(type, Standing.NotProved) with
    {
        Note = Declarations.IsWellFormed(type, compilation, cancellation)
            ? "The proof did not run: the compiler stopped at an error elsewhere, or analyzers are turned off."
            : "Its declaration, or that of a type that it holds, has an error.",
        Problems = [.. Declarations.AndHeld(type, compilation, cancellation).Where(held => held.ContainingAssembly.Is(compilation.Assembly))
            .SelectMany(held => Declarations.MistakesOf(held, compilation, cancellation)).Select(mistake => Describe(mistake, finding: null))],
    };

    public TypeReport Failed(INamedTypeSymbol type, IEnumerable<Diagnostic> errors) => Named(type, Standing.NotProved) with { Problems = [.. errors.Select(error => Describe(error, finding: null))] };

    /// <param name="type">What was to be proved.</param>
    /// <param name="verdict">Null if the prover did not get that far.</param>
    /// <param name="diagnostics">What its proof gave: one for each finding, in their order, after that of a proof.</param>
    /// <param name="verifier">Works out which calls exclude which.</param>
    public TypeReport Read(INamedTypeSymbol type, Verdict? verdict, IReadOnlyList<Diagnostic> diagnostics, Verifier verifier)
    {
        if (verdict is null)
        {
            return diagnostics.Count == 0 ? Unproved(type) : Failed(type, diagnostics);
        }

        var models = new ModelReader(compilation, cancellation);
        var lattice = type.HasAttribute("Joinery.LatticeAttribute") ? models.Lattice(type) : null;
        var record = lattice is null ? models.Record(type) : null;
        var (isProved, problems) = (diagnostics.Any(IsProof), diagnostics.Where(found => !IsProof(found)).ToList());
        var findings = verdict.Findings.Count == problems.Count ? verdict.Findings : [];
        return Named(type, isProved ? Standing.Proved : findings.Any(IsRefutation) ? Standing.Refuted : Standing.NotProved) with
        {
            Note = verdict.UnprovedLattices is { Count: > 0 } held ? $"It holds {string.Join(", ", held.Select(other => other.Name))}, which must be proved first." : null,
            Claims = [.. Claims(lattice?.Invariants ?? record!.Rules, lattice is not { IsAtMost: null }, findings, isProved ? Standing.Proved : Standing.NotProved)],
            Assumptions = [.. lattice is null ? Assumptions.Of(record!) : Assumptions.Of(lattice)],
            Problems = [.. problems.Select((problem, i) => Describe(problem, findings.ElementAtOrDefault(i)))],
            Exclusions = record is null || verdict.UnprovedLattices.Count > 0 ? null : verifier.Exclusions(record, cancellation),
        };
    }

    private static bool IsProof(Diagnostic diagnostic) => diagnostic.Id == Descriptors.Proved.Id;

    private static bool IsRefutation(Finding finding) => finding.Fault is not (Fault.Undecided or Fault.NeverCommits);

    // One claim's proof may lean on another's, so none counts as proved until all do.
    private static IEnumerable<Claim> Claims(IEnumerable<Rule> rules, bool hasComparison, IReadOnlyList<Finding> findings, Standing otherwise)
    {
        Claim Claim(string text, Func<Finding, bool> isAbout) => new(text, findings.Any(finding => IsRefutation(finding) && isAbout(finding)) ? Standing.Refuted : otherwise);
        foreach (var rule in rules.Select(rule => rule.Name).Union(findings.Where(IsRefutation).Select(finding => finding.Subject).OfType<string>()))
        {
            yield return Claim($"'{rule}' always holds", finding => finding.Fault == Fault.InvariantBroken && finding.Subject == rule);
        }

        yield return Claim("Replicas converge: the merge is commutative, associative and idempotent", finding => finding.Fault is Fault.NotCommutative or Fault.NotAssociative or Fault.NotIdempotent);
        if (hasComparison)
        {
            yield return Claim("The comparison agrees with the merge", finding => finding.Fault == Fault.ComparisonDisagrees);
        }

        yield return Claim("Some value satisfies the invariants", finding => finding.Fault == Fault.NoValidValue);
    }

    private static string WithoutGlobals(string code)
    {
        var root = SyntaxFactory.ParseCompilationUnit(code);
        return root.ReplaceNodes(root.DescendantNodes().OfType<AliasQualifiedNameSyntax>(), (_, name) => name.Name.WithTriviaFrom(name)).ToFullString();
    }

    private TypeReport Named(INamedTypeSymbol type, Standing standing) =>
        new(type.ToDisplayString(), type.HasAttribute("Joinery.LatticeAttribute") ? "[Lattice]" : "[Replicated]", request.Place(TypeProof.HomeOf(type)), standing);

    // The timeline tells the rest of a counterexample's message.
    private Problem Describe(Diagnostic diagnostic, Finding? finding)
    {
        var (message, timeline) = (diagnostic.GetMessage(CultureInfo.InvariantCulture), finding is null ? null : Timeline.Of(finding));
        var headline = timeline is null ? message : message.Substring(0, message.IndexOf(". ", StringComparison.Ordinal) + 1);
        return new(diagnostic.Id, headline, request.Place(diagnostic.Location), diagnostic.LinkedTo(manual).Descriptor.HelpLinkUri)
        {
            Timeline = timeline,
            Repairs = [.. Repair.FromProperties(diagnostic.Properties).Select(repair => repair.Description)],
            Replay = diagnostic.Properties.TryGetValue(ReplayProperties.Code, out var code) ? WithoutGlobals(code!) : null,
        };
    }
}
