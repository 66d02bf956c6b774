namespace Joinery.Testing;

/// <summary>One call in a history.</summary>
/// <param name="Process">Who made it.</param>
/// <param name="Position">How many calls that process had made before.</param>
/// <param name="Input">What was called.</param>
/// <param name="HasOutput">Whether its output was recorded, and so must be explained.</param>
/// <param name="Output">What it returned.</param>
public sealed record RecordedCall<TInput, TOutput>(string Process, int Position, TInput Input, bool HasOutput, TOutput? Output)
{
    /// <summary>Such as <c>A: pop/1</c>.</summary>
    public override string ToString() => $"{Process}: {ValueText.Plain(Input)}{(HasOutput ? "/" + ValueText.Plain(Output) : "")}";
}
