using System.Numerics;
using Joinery.Prover.Model;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Repairs;

/// <summary>What a rule's formula mentions, as hints for its repair. A path names members from the record down, through tables to their rows.</summary>
public sealed class RuleReading
{
    private const string Root = "value";

    private readonly Dictionary<string, Interval> bounds = [];
    private readonly HashSet<(Term, bool)> visited = [];

    public RuleReading(RecordModel record, Rule rule)
    {
        var formula = rule.Holds(Unknowns.Unbounded(Root).Of(record.Shape));
        Paths = [.. Term.PartsOf([formula]).Select(PathOf).OfType<string>().Distinct()];
        FindBounds(formula, isAffirmed: true);
    }

    public IReadOnlyList<string> Paths { get; }

    /// <summary>The constants that the rule compares a member with, from below and from above.</summary>
    public Interval BoundsOf(string path) => bounds.TryGetValue(path, out var found) ? found : default;

    private static string? PathOf(Term term) => term.Symbol?.Name.Split('.') is [Root, _, ..] parts
        ? string.Join(".", parts.Skip(1).Where(part => !part.StartsWith("#", StringComparison.Ordinal)))
        : null;

    private void FindBounds(Term term, bool isAffirmed)
    {
        if (!visited.Add((term, isAffirmed)))
        {
            return;
        }

        if (term is { Op: Op.AtMost, Arguments: [var left, var right] })
        {
            var (lower, upper, gap) = isAffirmed ? (left, right, 0) : (right, left, 1);
            Note(upper, lower.IsConstant ? lower.Number + gap : null, null);
            Note(lower, null, upper.IsConstant ? upper.Number - gap : null);
        }

        foreach (var part in term.Op is Op.And or Op.Or or Op.Not or Op.Forall ? term.Arguments : [])
        {
            FindBounds(part, isAffirmed != (term.Op == Op.Not));
        }
    }

    private void Note(Term member, BigInteger? min, BigInteger? max)
    {
        if (PathOf(member) is { } path && BoundsOf(path) is var known)
        {
            bounds[path] = new(known.Min is null || min < known.Min ? min : known.Min, known.Max is null || max > known.Max ? max : known.Max);
        }
    }
}
