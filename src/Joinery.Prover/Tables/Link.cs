using Joinery.Prover.Policies;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Tables;

/// <summary>A foreign key, as generated code declares it to the runtime.</summary>
/// <param name="Member">Its name.</param>
/// <param name="Child">The row type that has it.</param>
/// <param name="Parent">The table that it names.</param>
/// <param name="Get">Finds its register in a row's state.</param>
/// <param name="Set">Replaces its register in a row's state. Null for a multi-value key, which the runtime never writes again.</param>
/// <param name="DeleteWins">Whether the parent's delete beats a concurrent write of the child.</param>
/// <param name="Cascades">Whether deleting the parent deletes its children.</param>
public sealed record Link(string Member, RowModel Child, TablePolicy Parent, FunctionValue Get, FunctionValue? Set, bool DeleteWins, bool Cascades)
{
    /// <summary>Deleting the parent excludes writing the child.</summary>
    public bool IsCoordinated { get; init; }

    /// <summary>The one write of a key that is not multi-value.</summary>
    internal Cell Register(Value members) => ((CellState)Get.Invoke(members).Value).Only;

    /// <summary>Whether a row's state names some parent whose key meets the test. Null names none.</summary>
    internal Term AnyTarget(Value members, Func<Term[], Term> test)
    {
        Term Meets(Value key) => !Nulls.IsNull(key) & test(Points.Of(Parent.Type.Key, key));
        var register = (CellState)Get.Invoke(members).Value;
        return register.Rules is MultiValuePolicy ? ((SetValue)register.Read()).Items.Any(Meets) : Meets(register.Only.Content);
    }

    internal Term Names(Value members, Term[] parent) => AnyTarget(members, key => Term.AllEqual(key, parent));

    internal Value Renew(Value members, Writer writer)
    {
        var register = (CellState)Get.Invoke(members).Value;
        return Set!.Invoke(members, ((LwwPolicy)register.Rules).Holding(register.Only with { Stamp = writer.Stamp })).Value;
    }

    internal bool IsSameRule(Link other) =>
        Member == other.Member && Child == other.Child && Parent.Row == other.Parent.Row && DeleteWins == other.DeleteWins && Cascades == other.Cascades
        && IsCoordinated == other.IsCoordinated && Get.Invoke(Child.Template).Value == other.Get.Invoke(Child.Template).Value;
}
