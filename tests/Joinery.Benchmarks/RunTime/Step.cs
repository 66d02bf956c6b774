using Joinery.Benchmarks.RunTime.Timing;

namespace Joinery.Benchmarks.RunTime;

/// <summary>Something to time.</summary>
/// <param name="Measure">Its row in the results.</param>
/// <param name="Prepare">Sets up one run of it.</param>
/// <param name="MostRowsForPeers">Above this size, a peer's set-up takes too long.</param>
internal sealed record Step(Measure Measure, Func<Trial> Prepare, int MostRowsForPeers = int.MaxValue);
