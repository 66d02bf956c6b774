namespace Joinery.Testing;

/// <summary>All that a user has given to the model checker.</summary>
internal sealed record Scenario(Origin Origin, IReadOnlyList<NodeProgram> Nodes, IReadOnlyList<Rule> Always, IReadOnlyList<Rule> AtEnd);
