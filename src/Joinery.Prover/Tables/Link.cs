using Joinery.Prover.Policies;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Tables;

/// <summary>A foreign key, as generated code declares it to the runtime.</summary>
/// <param name="Member">Its name.</param>
/// <param name="Child">The row type that has it.</param>
/// <param name="Parent">The table that it names.</param>
/// <param name="Get">Finds its register in a row's state.</param>
/// <param name="Set">Replaces its register in a row's state.</param>
/// <param name="DeleteWins">Whether the parent's delete beats a concurrent write of the child.</param>
/// <param name="Cascades">Whether deleting the parent deletes its children.</param>
public sealed record Link(string Member, RowModel Child, TablePolicy Parent, FunctionValue Get, FunctionValue Set, bool DeleteWins, bool Cascades)
{
    /// <summary>Deleting the parent excludes writing the child.</summary>
    public bool IsCoordinated { get; init; }

    internal Cell Register(Value members) => ((CellState)Get.Invoke(members).Value).Only;

    /// <summary>The parent that a row's state names, if any.</summary>
    internal (Term Exists, Term[] Key) Target(Value members)
    {
        var key = Register(members).Content;
        return (!Nulls.IsNull(key), Points.Of(Parent.Type.Key, key));
    }

    internal Term Names(Value members, Term[] parent) => Target(members) is var (exists, key) ? exists & Term.AllEqual(key, parent) : false;

    internal Value Renew(Value members, Writer writer)
    {
        var register = (CellState)Get.Invoke(members).Value;
        return Set.Invoke(members, ((LwwPolicy)register.Rules).Holding(register.Only with { Stamp = writer.Stamp })).Value;
    }

    internal bool IsSameRule(Link other) =>
        Member == other.Member && Child == other.Child && Parent.Row == other.Parent.Row && DeleteWins == other.DeleteWins && Cascades == other.Cascades
        && IsCoordinated == other.IsCoordinated && Get.Invoke(Child.Template).Value == other.Get.Invoke(Child.Template).Value;
}
