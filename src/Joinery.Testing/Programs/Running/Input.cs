namespace Joinery.Testing;

/// <summary>All that the scheduler gives a node to get it to its next point.</summary>
/// <param name="View">What its replica holds, if it looks.</param>
/// <param name="Time">What its clock shows.</param>
/// <param name="Reply">The answer that it waits for.</param>
/// <param name="Request">If set, the program stays where it is, and the replica starts or goes on answering this request for rights.</param>
internal sealed record Input(View? View = null, long Time = 0, Reply? Reply = null, Point? Request = null);
