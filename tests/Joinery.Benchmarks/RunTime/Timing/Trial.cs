namespace Joinery.Benchmarks.RunTime.Timing;

/// <summary>Work that has been set up to be timed once.</summary>
/// <param name="Run">The timed part.</param>
/// <param name="IsRight">Whether it gave the right result.</param>
/// <param name="Operations">What its time is divided by.</param>
internal sealed record Trial(Action Run, Func<bool> IsRight, int Operations = 1);
