namespace Joinery.Runtime;

/// <summary>Rights that go to another replica.</summary>
internal readonly record struct Transfer(Guid To, EscrowDirection Direction, Int128 Amount);
