namespace Joinery.Testing;

/// <summary>Gives a node's nth commit the same number in every schedule.</summary>
internal sealed class CommitNumbers(Scenario scenario)
{
    private readonly List<(int Node, int Nth)> _owners = [];

    public int Of(int node, int nth)
    {
        if (!_owners.Contains((node, nth)))
        {
            _owners.Add(_owners.Count < Bits.Capacity
                ? (node, nth)
                : throw new LimitReachedException(FormattableString.Invariant($"the programs make more than {Bits.Capacity} commits.")));
        }

        return _owners.IndexOf((node, nth));
    }

    /// <summary>Such as <c>Alice#2</c>.</summary>
    public string NameOf(int number) => FormattableString.Invariant($"{scenario.Nodes[_owners[number].Node].Name}#{_owners[number].Nth}");

    public string NamesOf(World world, Bits commits) =>
        commits.IsEmpty ? "no commit" : string.Join(", ", world.Stamps.Select(commit => commit.Number).Where(commits.Has).Select(NameOf));
}
