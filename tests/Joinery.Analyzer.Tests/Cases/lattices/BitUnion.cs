// expect: proved
// Bitwise or is a join, also as a member.
using Joinery;

namespace Cases.BitUnion;

[Flags]
public enum Seen : long { None = 0, Read = 1, Replied = 2 }

[Lattice]
public partial record Marks(Seen Bits)
{
    public Marks Merge(Marks other) => new(Bits | other.Bits);

    public bool IsAtMost(Marks other) => (Bits & ~other.Bits) == 0;
}

[Replicated]
public partial record Mail(Marks Marks, [Lww] string Subject);
