// expect: proved
// A register's value is replaced whole, whatever it holds.
using System.Collections.Immutable;
using Joinery;

namespace Cases.ListInRegister;

[Replicated]
public partial record Route([Lww] ImmutableArray<int> Stops, [Lww] ImmutableHashSet<string> Drivers, [Lww] double Length)
{
    [Invariant] public bool Short => Stops.Length <= 5 && Stops.All(stop => stop > 0) && Drivers.Count <= 2;
}
