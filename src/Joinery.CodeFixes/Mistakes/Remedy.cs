using Joinery.CodeFixes.Editing;

namespace Joinery.CodeFixes.Mistakes;

/// <summary>One entry of the light bulb.</summary>
/// <param name="Title">What the editor shows.</param>
/// <param name="Kind">Fix All applies the remedies of one kind.</param>
/// <param name="Edits">What it changes.</param>
internal sealed record Remedy(string Title, string Kind, IEnumerable<Edit> Edits);
