namespace Joinery;

/// <summary>Where the commits are that a merge refused as being before the stable point.</summary>
/// <param name="AreLocal">True if the replica or state that was called holds them, and false if the one that it was given does.</param>
/// <param name="Accepted">The version of the side that does not. On the side that does, <c>State.ToJson(Accepted)</c> exports them.</param>
public sealed record LateChanges(bool AreLocal, ReplicaVersion Accepted);
