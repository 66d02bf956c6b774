// expect: proved
// The runtime refuses null in a member that has no '?', so no counterexample may hold one.
#nullable disable
using Joinery;

namespace Cases.NullableOff;

public record Release(int Number);

[Lattice]
public partial record Latest(Release Release)
{
    public Latest Merge(Latest other) => Release.Number >= other.Release.Number ? this : other;
}
