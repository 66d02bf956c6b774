using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Tables;

/// <summary>What one commit did to a table, by key.</summary>
/// <param name="Asked">The table that the commit was given.</param>
/// <param name="IsInserted">Also where a row was deleted first.</param>
/// <param name="IsUpdated">A shown row got new members.</param>
/// <param name="IsDeleted">Also where a row was inserted afterwards, or a hidden one was purged.</param>
/// <param name="IsKept">A revived row's deletes were forgotten.</param>
/// <param name="IsTouched">A child of the row was written.</param>
/// <param name="Writes">The user inserted or changed the row.</param>
/// <param name="Removes">A row that the user could see was deleted.</param>
internal sealed record TableChange(
    TableValue Asked,
    Func<Term[], Term> IsInserted,
    Func<Term[], Term> IsUpdated,
    Func<Term[], Term> IsDeleted,
    Func<Term[], Term> IsKept,
    Func<Term[], Term> IsTouched,
    Func<Term[], Term> Writes,
    Func<Term[], Term> Removes)
{
    public Term IsAny(Term[] key) => IsInserted(key) | IsUpdated(key) | IsDeleted(key) | IsKept(key) | IsTouched(key);
}
