namespace Joinery.Testing;

/// <summary>A call on a replica, with its arguments.</summary>
/// <param name="Name">The operation, or Update.</param>
/// <param name="Text">The call in words.</param>
/// <param name="Run">Makes the call.</param>
internal sealed record DrawnCall(string Name, Func<string> Text, Func<object?> Run);
