namespace Joinery;

/// <summary>A rule that a value breaks, because a version of its record without that rule has written it.</summary>
/// <param name="Name">The invariant, such as <c>Album.Recorded</c>, or the path of a unique member, such as <c>Users.Email</c>.</param>
/// <param name="Key">The key of the row that breaks it, or the text of the value that is not unique. Null for a rule of the whole record.</param>
public sealed record BrokenInvariant(string Name, object? Key);
