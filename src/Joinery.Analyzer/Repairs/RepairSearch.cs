using Joinery.Analyzer.Models;
using Joinery.Analyzer.Translation;
using Joinery.Generator.Repairs;
using Joinery.Prover.Model;
using Joinery.Prover.Repairs;
using Joinery.Prover.Search;

namespace Joinery.Analyzer.Repairs;

/// <summary>Finds changes of attributes after which all of a record is proved, the cheapest at run time first.</summary>
/// <param name="written">The record as it is.</param>
/// <param name="findings">What was refuted or left open in it.</param>
/// <param name="prover">Has the budget of the search.</param>
/// <param name="cancellation">Ends it.</param>
internal sealed class RepairSearch(Variant written, IReadOnlyList<Finding> findings, RepairProver prover, CancellationToken cancellation)
{
    private const int MostTriedOfOneKind = 8;
    private const int MostOfferedOfOneKind = 2;

    /// <summary>Each repair as soon as it is proved.</summary>
    public IEnumerable<Repair> Repairs() => findings.FirstOrDefault(finding => finding.Rule is not null) is { } first ? Repairs(written, first.Rule!.Name, []) : [];

    private IEnumerable<Repair> Repairs(Variant variant, string rule, List<string> mended)
    {
        var options = new PolicyRepairs(variant, variant.RulesNamed(rule)[0]);
        var hasOperations = variant.Model.Operations.Count > 0;

        // Operations say which changes must stay possible. Without them, a repair that forbids some is the last resort.
        (Func<IEnumerable<Repair>> Candidates, bool IsFallback, bool MayRefuseMore)[] kinds =
        [
            (options.Groups, false, false),
            (options.Winners, false, false),
            (() => hasOperations ? options.OneWay() : [], false, false),
            (options.ForeignKeys, false, false),
            (options.Escrows, false, false),
            (() => hasOperations ? Locks(variant) : [], false, true),
            (options.ImpliedLocks, true, false),
            (() => hasOperations ? [] : options.OneWay(), true, true),
        ];
        var isFound = false;
        foreach (var (candidates, _, mayRefuseMore) in kinds.TakeWhile(kind => !(kind.IsFallback && isFound)))
        {
            var proved = candidates().Take(MostTriedOfOneKind).Select(candidate => Completed(variant, candidate, rule, mended, mayRefuseMore)).OfType<Repair>();
            foreach (var repair in proved.Take(MostOfferedOfOneKind))
            {
                isFound = true;
                yield return repair;
            }
        }
    }

    // The candidate if it is enough, or it and the best repair of the other broken rules.
    private Repair? Completed(Variant variant, Repair candidate, string rule, List<string> mended, bool mayRefuseMore)
    {
        if (variant.After(candidate, cancellation) is not { } after)
        {
            return null;
        }

        try
        {
            if (IsBroken(after, rule) || (!mayRefuseMore && prover.RefusesMore(variant.Model, after.Model)))
            {
                return null;
            }

            var next = findings.Select(finding => finding.Rule?.Name).OfType<string>().Except([rule, .. mended]).FirstOrDefault(other => IsBroken(after, other));
            return next is null ? (prover.Proves(after.Model) ? candidate : null)
                : Repairs(after, next, [rule, .. mended]).FirstOrDefault(rest => !Overlap(candidate, rest)) is { } rest ? candidate.Then(rest)
                : null;
        }
        catch (UnsupportedCodeException)
        {
            return null;
        }
    }

    // The edits of a repair are applied at once, so no two may be at one member.
    private static bool Overlap(Repair first, Repair second) => first.Edits.Select(edit => edit.Target).Intersect(second.Edits.Select(edit => edit.Target)).Any();

    private bool IsBroken(Variant variant, string rule) => prover.CanBreak(variant.Model, variant.RulesNamed(rule), findings.First(finding => finding.Rule?.Name == rule).Suspects);

    private IEnumerable<Repair> Locks(Variant variant)
    {
        if (prover.InferLocks(variant.Model, findings) is not { } locks)
        {
            return [];
        }

        var added = locks.Select(placed => (Method: variant.Operations[placed.Way], Text: AttributeText.Of(placed.Use, variant.Operations[placed.Way]))).ToList();
        var places = added.GroupBy(use => use.Text, (text, uses) => $"{AttributeText.Short(text)} on {Wording.List(uses.Select(use => use.Method.Name))}");
        var edits = locks.GroupBy(placed => placed.Way, (way, own) => (Method: variant.Operations[way], Locks: own)).Select(operation => AttributeEdit.Beside(
            operation.Method, operation.Method.JoineryAttributes().Last(), string.Join(", ", operation.Locks.Select(placed => AttributeText.Of(placed.Use, operation.Method)))));
        return [new($"put {string.Join(", and ", places)}", [.. edits])];
    }
}
