// expect: JOIN104
// A value is at most itself.
using Joinery;

namespace Cases.StrictOrder;

[Lattice]
public partial record Mark(int Value)
{
    public Mark Merge(Mark other) => Value < other.Value ? other : this;

    public bool IsAtMost(Mark other) => Value < other.Value;
}
