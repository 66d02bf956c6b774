// expect: JOIN103
// Exclusive or undoes itself.
using Joinery;

namespace Cases.BitParity;

[Lattice]
public partial record Parity(int Bits)
{
    public Parity Merge(Parity other) => new(Bits ^ other.Bits);
}
