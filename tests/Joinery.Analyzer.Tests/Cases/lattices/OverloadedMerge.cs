// expect: JOIN101
// The overload that the runtime calls is the one that is proved.
using Joinery;

namespace Cases.OverloadedMerge;

[Lattice]
public partial record Mark(int Value)
{
    public Mark Merge(in Mark other) => new(Math.Max(Value, other.Value));

    public Mark Merge(Mark other) => other;
}
