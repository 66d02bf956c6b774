namespace Joinery.Testing;

/// <summary>What the coordinator or another node answers.</summary>
/// <param name="View">The commits that come with it.</param>
/// <param name="Position">The coordinator's position, in a reading.</param>
/// <param name="IsYes">Whether the offer is accepted, or the request is met.</param>
internal sealed record Reply(View View, long Position = 0, bool IsYes = false);
