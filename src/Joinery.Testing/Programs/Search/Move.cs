namespace Joinery.Testing;

/// <summary>One step of a schedule.</summary>
/// <param name="Node">Who moves.</param>
/// <param name="Delivered">The number of a commit that arrives there. If null, the node takes its next step.</param>
/// <param name="Skew">How many of the latest stamps a commit of that step goes before.</param>
internal readonly record struct Move(int Node, int? Delivered = null, int Skew = 0);
