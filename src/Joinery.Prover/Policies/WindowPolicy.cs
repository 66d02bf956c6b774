using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Policies;

/// <summary>
/// A cell for each push, at its commit and its place in that commit. The newest few are read. The runtime drops the
/// rest, which no merge could show again.
/// </summary>
public sealed record WindowPolicy(Shape Element, int Size) : CellPolicy
{
    internal override Shape Content => Element;

    internal override int Arity => 2;

    // Starting from a window that was read copies its items. A proof lets them be any, and a search leaves such runs out.
    public override Outcome Start(Value value, Writer writer)
    {
        var recent = (RecentValue)value;
        return writer.World is Theory && !recent.WasRead.IsFalse
            ? new(Pushed(Empty, (ListValue)Value.If(recent.WasRead, writer.Unknown(writer.World.Fresh("#copied")).List(Element), recent.Pushes), writer), false)
            : new(Pushed(Empty, recent.Pushes, writer), recent.WasRead);
    }

    internal override Value Read(CellState state)
    {
        Term IsStored(Term[] push) => state.At(push, []).IsLive;
        Term Newer(Term[] push) => state.Registers.Sum(Member, other => (IsStored(other) & Term.Precedes(push, other)).AsNumber());
        return new RecentValue(
            new(state.Registers, push => IsStored(push) & (state.IsKnownVisible(push) | (Newer(push) < Size)), push => state.At(push, []).Content),
            _ => Term.Min(state.Registers.Sum(Member, push => IsStored(push).AsNumber()), Size),
            ListValue.Of([], Defaults.Of(Element)))
        {
            WasRead = true,
        };
    }

    internal override Outcome Write(CellState state, Value value, Writer writer)
    {
        var pushes = ((RecentValue)value).Pushes;
        var isIgnored = writer.OpenChoice(((RecentValue)value).MayBeForeign, this, []);
        return new(Pushed(state, new(pushes.Domain, Term.If(isIgnored, 0, pushes.Length), pushes.At), writer), false);
    }

    internal override CellState? Probe(CellState state, Term slot) => new(this, state.Registers, state.Slots, state.At) { IsKnownVisible = _ => true };

    internal override Cell ArbitraryCell(Term[] register, Unknowns own, Unknowns shared)
    {
        var isStored = own.Truth() & (register[0] > 0);
        return new(Term.If(isStored, register[0], 0), isStored, shared.Of(Element));
    }

    private CellState Pushed(CellState state, ListValue pushes, Writer writer)
    {
        Term IsNew(Term[] push) => push[0].Is(writer.Stamp) & pushes.Items.Has([push[1]]) & (push[1] >= pushes.Length - Size);
        var registers = state.Registers.Union(Domain.Of([writer.Stamp]).Nest(_ => pushes.Domain));
        return new(this, registers, Domain.Unit, (push, _) => Cell.If(IsNew(push), new(writer.Stamp, true, pushes.At(push[1])), state.At(push, [])))
        {
            // A commit is later than all that it has seen, so its last pushes are the newest.
            IsKnownVisible = writer.World is Theory ? IsNew : _ => false,
        };
    }
}
