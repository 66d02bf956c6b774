namespace Joinery.Runtime;

/// <summary>A transfer for a commit to record when it passes the member, which no change of value would show.</summary>
internal sealed record Gift(EscrowPlace Place, object? Key, Transfer Transfer);
