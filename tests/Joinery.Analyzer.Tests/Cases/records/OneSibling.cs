// expect: JOIN201
// Concurrent writes are all kept.
using Joinery;

namespace Cases.OneSibling;

[Replicated]
public partial record Page([MultiValue] Siblings<string> Title)
{
    [Invariant] public bool Settled => Title.Count == 1;
}
