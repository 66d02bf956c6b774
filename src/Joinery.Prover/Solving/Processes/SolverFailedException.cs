namespace Joinery.Prover.Solving.Processes;

/// <summary>A child hung, died or said something other than an answer. It must not be asked again.</summary>
internal sealed class SolverFailedException(string message) : Exception(message)
{
    private const int LongestExcerpt = 300;

    public static SolverFailedException Unexpected(string reply) => new($"the solver replied '{Excerpt(reply)}'");

    /// <summary>The start of some output on one line, as a build shows only the first line of a diagnostic.</summary>
    public static string Excerpt(string output) =>
        new string([.. output.Take(LongestExcerpt).Select(character => char.IsControl(character) ? ' ' : character)]).Trim();
}
