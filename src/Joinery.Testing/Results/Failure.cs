namespace Joinery.Testing;

/// <summary>Why a schedule fails.</summary>
/// <param name="Kind">The same for two failures of one rule, whatever the values.</param>
/// <param name="Cause">One sentence.</param>
/// <param name="Error">What was thrown, if anything.</param>
/// <param name="Evidence">The value that shows it, if no step does.</param>
internal sealed record Failure(string Kind, string Cause, Exception? Error = null, string? Evidence = null)
{
    public static Failure Thrown(string thrower, Exception error) => new(thrower, $"{thrower} throws {error.GetType().Name}: {error.Message}", error);
}
