using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Policies;

/// <summary>One write.</summary>
/// <param name="Stamp">Its commit, or 0 if nothing was written here.</param>
/// <param name="IsLive">Written, and not overwritten.</param>
/// <param name="Content">Meaningless unless it is live.</param>
internal sealed record Cell(Term Stamp, Term IsLive, Value Content)
{
    public Term Scalar => ((ScalarValue)Content).Term;

    public static Cell If(Term condition, Cell then, Cell otherwise) =>
        new(Term.If(condition, then.Stamp, otherwise.Stamp), Term.If(condition, then.IsLive, otherwise.IsLive), Value.If(condition, then.Content, otherwise.Content));

    /// <summary>A later write, or the same one known to be overwritten.</summary>
    public Term IsNewerThan(Cell other) => (Stamp > other.Stamp) | (Stamp.Is(other.Stamp) & !IsLive & other.IsLive);

    public Term IsSame(Cell other) => Stamp.Is(other.Stamp) & IsLive.Is(other.IsLive) & IsLive.Implies(Value.Same(Content, other.Content));
}
