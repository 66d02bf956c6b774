// expect: proved
// An operation that pushes to a window.
using Joinery;

namespace Cases.PushesAreChecked;

[Replicated]
public partial record Sensor([Window(3)] Recent<int> Readings)
{
    [Invariant] public bool Plausible => Readings.All(reading => reading > -90);

    [Operation] public Sensor Record(int reading) => new(Readings.Push(reading));
}
