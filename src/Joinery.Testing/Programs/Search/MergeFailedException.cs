namespace Joinery.Testing;

/// <summary>Carries what a merge has thrown to the search, which reports it as a failure.</summary>
internal sealed class MergeFailedException(Exception error) : Exception(error.Message, error)
{
    public Failure Failure { get; } = Failure.Thrown("A merge", error);
}
