using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Translation;

/// <summary>Code outside the C# that the prover reads.</summary>
internal sealed class UnsupportedCodeException(string reason, Location location) : Exception(reason)
{
    /// <summary>One sentence for the user, with no full stop.</summary>
    public string Reason => Message;

    public Location Location => location;
}
