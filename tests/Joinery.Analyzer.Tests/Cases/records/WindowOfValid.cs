// expect: proved
// Each push that is kept was shown, and checked, where it was made.
using Joinery;

namespace Cases.WindowOfValid;

[Replicated]
public partial record Sensor([Window(3)] Recent<int> Readings)
{
    [Invariant] public bool Plausible => Readings.All(reading => reading > -90) && Readings.Count <= 3;
}
