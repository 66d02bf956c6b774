namespace Joinery.Runtime;

/// <summary>A replica with locks, as a transport sees it.</summary>
internal interface IPendingCalls
{
    /// <summary>Whether a call's reply was lost, so that a sync with the coordinator has something to settle.</summary>
    bool HasUnknownOutcomes { get; }
}
