using Joinery.Prover.Terms;

namespace Joinery.Prover.Values;

/// <summary>A Recent: what a window shows, and the pushes that a commit is about to record.</summary>
public sealed class RecentValue(Sequence items, Func<string, Term> count, ListValue pushes) : CollectionValue
{
    public override Sequence Items => items;

    public ListValue Pushes => pushes;

    /// <summary>It holds items that a state stored, as well as its pushes.</summary>
    public Term WasRead { get; init; } = false;

    /// <summary>Code made it, perhaps not from the window that it is written to. The runtime then records no push.</summary>
    public bool MayBeForeign { get; private init; }

    public override Term Count(string label) => count(label);

    /// <param name="item">The new item.</param>
    /// <param name="refusal">For code that goes on to read the result, whose items depend on a size that only the replica knows.</param>
    public RecentValue Push(Value item, Func<Exception> refusal) => new(
        new(items.Domain.Union(Domain.Of(Points.Zeros(items.Domain.Arity))), _ => throw refusal(), _ => throw refusal()),
        _ => throw refusal(),
        new(pushes.Domain.Union(Domain.Of([pushes.Length])), pushes.Length + 1, index => If(index.Is(pushes.Length), item, pushes.At(index))))
    {
        WasRead = WasRead,
        MayBeForeign = true,
    };

    internal override Value Choose(Term condition, Value other)
    {
        var recent = (RecentValue)other;
        var shown = items.Domain.Arity == recent.Items.Domain.Arity
            ? new Sequence(
                items.Domain.Union(recent.Items.Domain),
                point => Term.If(condition, items.Has(point), recent.Items.Has(point)),
                point => If(condition, items.At(point), recent.Items.At(point)))
            : (Sequence)If(condition, items, recent.Items);
        return new RecentValue(shown, label => Term.If(condition, count(label), recent.Count(label)), (ListValue)If(condition, pushes, recent.Pushes))
        {
            WasRead = Term.If(condition, WasRead, recent.WasRead),
            MayBeForeign = MayBeForeign || recent.MayBeForeign,
        };
    }

    // Only for telling whether a commit changes a window, which its pushes decide.
    internal override Term Matches(Value other, bool exactly) => Match(pushes, ((RecentValue)other).Pushes, exactly);
}
