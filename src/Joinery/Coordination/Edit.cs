namespace Joinery.Runtime;

/// <summary>What a call wants to commit: a new value, or the present one with a gift of rights.</summary>
internal readonly record struct Edit<T>(T Value, Gift? Gift);
