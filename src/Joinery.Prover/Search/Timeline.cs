using Joinery.Prover.Model;
using Joinery.Prover.Values;
using static System.FormattableString;

namespace Joinery.Prover.Search;

/// <summary>A state that a replica merges before it commits.</summary>
public sealed record Arrival(int Lane, string Text);

/// <summary>What happens in one lane at one time.</summary>
/// <param name="Lane">Its position among the lanes.</param>
/// <param name="Title">Its name, such as "A1" for a replica's first commit.</param>
/// <param name="Arrivals">What it merges first.</param>
/// <param name="Call">The operation that it calls, if any.</param>
/// <param name="Effects">What changes.</param>
public sealed record Moment(int Lane, string Title, IReadOnlyList<Arrival> Arrivals, string? Call, IReadOnlyList<string> Effects);

/// <summary>A counterexample as text to draw: a common start, moments in the order of their clocks, and the outcome.</summary>
public sealed record Timeline(IReadOnlyList<string> Lanes, IReadOnlyList<string> Start, IReadOnlyList<Moment> Moments, IReadOnlyList<string> Outcome)
{
    /// <summary>Null if the finding has no counterexample.</summary>
    public static Timeline? Of(Finding finding) => finding switch
    {
        { Run: { } run } => new(
            [.. run.Steps.Select(step => step.Replica).Distinct().OrderBy(replica => replica).Select(replica => "Replica " + Letter(replica))],
            Members(run.Initial),
            [.. run.Steps.Select((_, index) => Commit(run, index))],
            Members(run.Result)),
        { Values.Count: > 0 } => new(
            [.. finding.Values.Select((_, lane) => "Replica " + Letter(lane))],
            [],
            [.. finding.Values.Select((value, lane) => new Moment(lane, "holds " + Letter(lane).ToLowerInvariant(), [], null, Members(value)))],
            finding.Results),
        _ => null,
    };

    private static string Letter(int replica) => ((char)('A' + replica)).ToString();

    private static string Title(Run run, int index) =>
        Invariant($"{Letter(run.Steps[index].Replica)}{run.Steps.Take(index + 1).Count(earlier => earlier.Replica == run.Steps[index].Replica)}");

    private static Moment Commit(Run run, int index)
    {
        var step = run.Steps[index];
        return new(
            step.Replica,
            Title(run, index),
            [.. step.Merged.Select(source => new Arrival(run.Steps[source].Replica, "merges " + Title(run, source)))],
            step.Operation is { } operation ? $"{operation.Name}({string.Join(", ", step.Arguments.Select((argument, i) => $"{operation.Parameters[i].Name}: {Spelling.Of(argument)}"))})" : null,
            [.. Changes.Between(step.Before, step.Asked).Select(change => change.Text).DefaultIfEmpty("changes nothing")]);
    }

    private static List<string> Members(Value value) =>
        value is RecordValue record ? [.. record.Shape.Fields.Select((field, i) => $"{field.Name} = {Spelling.Of(record.Fields[i])}")] : [Spelling.Of(value)];
}
