namespace Joinery.Testing;

/// <summary>What one node does.</summary>
/// <param name="Name">The node's name in a schedule.</param>
/// <param name="Source">The user's delegate.</param>
/// <param name="Run">Calls it with a replica.</param>
internal sealed record NodeProgram(string Name, Delegate Source, Func<object, Task> Run);
