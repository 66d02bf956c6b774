using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Search;

/// <summary>Tells a run in the user's names, leaving out the members that play no part.</summary>
internal sealed class Narrator(Run run, IReadOnlyCollection<string> membersRead)
{
    private readonly List<List<Change>> changes = [.. run.Steps.Select(step => Changes.Between(step.Before, step.Asked).ToList())];

    /// <summary>The members of an arbitrary value that a formula mentions.</summary>
    public static HashSet<string> MembersIn(Term formula, string value) =>
        [.. Term.PartsOf([formula]).Select(part => part.Symbol?.Name.Split('.')).Where(path => path is { Length: > 1 } && path[0] == value).Select(path => path![1])];

    public string Steps()
    {
        var from = Members(run.Initial) is { Length: > 0 } members ? $"From {members}" : "From the start";
        var replicas = Enumerable.Range(0, run.Steps.Count).Where(step => changes[step].Count > 0).GroupBy(step => run.Steps[step].Replica).ToList();
        if (run.Steps.Any(step => step.Merged.Count > 0))
        {
            return $"{from}, in this order: {string.Join("; ", run.Steps.Select((step, i) => $"replica {Name(step.Replica)} {Merges(step)}{Action(i)}"))}.";
        }

        var lanes = replicas.Select(steps => $"replica {Name(steps.Key)} {string.Join(", then ", steps.Select(Action))}").ToList();
        var overlap = replicas.SelectMany(steps => steps.SelectMany(step => changes[step]).Select(change => change.Register).OfType<string>().Distinct())
            .GroupBy(register => register).Any(group => group.Count() > 1);
        var order = !overlap || run.Steps[0].Operation is not null ? string.Empty
            : run.Steps.Count == 2 ? " a moment later"
            : $" (in clock order: {string.Join(", ", run.Steps.Select(step => Name(step.Replica)))})";
        return lanes.Count == 0 ? from + "." : $"{from}: {string.Join(", while ", lanes)}{order}.";
    }

    public string Result() => Members(run.Result);

    private static char Name(int replica) => (char)('A' + replica);

    private static bool IsSet(Change change) => change.Text.StartsWith("sets ", StringComparison.Ordinal);

    private string Merges(RunStep step) => step.Merged.Count == 0 ? string.Empty
        : $"merges {Wording.List(step.Merged.Select(source => $"{Name(run.Steps[source].Replica)}'s commit {run.Steps.Take(source + 1).Count(earlier => earlier.Replica == run.Steps[source].Replica)}"))} and ";

    // "sets A = 1 and B = 2" reads better than the verb twice.
    private string Action(int step) => run.Steps[step].Operation is { } operation
        ? $"{(operation.IsImplicit ? "completes" : "calls")} {operation.Name}({string.Join(", ", run.Steps[step].Arguments.Select(Spelling.Of))})"
        : changes[step].Count == 0 ? "changes nothing"
        : Wording.List(changes[step].Select((change, i) => i > 0 && IsSet(change) && IsSet(changes[step][i - 1]) ? change.Text.Substring("sets ".Length) : change.Text));

    private string Members(Value value) => string.Join(", ", ((RecordValue)value).Shape.Fields.Select((field, i) => (field.Name, Value: ((RecordValue)value).Fields[i]))
        .Where(member => membersRead.Contains(member.Name) || changes.Any(step => step.Any(change => change.Member == member.Name))
            || (member.Value is TableValue table && Spelling.ItemsOf(table).Any()))
        .Select(member => $"{member.Name} = {Spelling.Of(member.Value)}"));
}
