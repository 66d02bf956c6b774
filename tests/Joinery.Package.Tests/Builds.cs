namespace Joinery.Package.Tests;

/// <summary>The tests that start builds. They run one at a time and share one packed package.</summary>
[CollectionDefinition("Builds")]
public sealed class Builds : ICollectionFixture<Feed>;
