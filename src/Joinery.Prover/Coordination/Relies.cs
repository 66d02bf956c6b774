using Joinery.Prover.Policies;
using Joinery.Prover.Proofs;
using Joinery.Prover.Tables;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Coordination;

/// <summary>Guesses at what a commit's locks, or the operations that exist, keep from happening beside it.</summary>
internal static class Relies
{
    /// <summary>From the commit, a member before it, that member after it, and that member in the concurrent state.</summary>
    private delegate Term Guess(Move move, State before, State after, State rest);

    /// <param name="family">The record.</param>
    /// <param name="way">The operation.</param>
    /// <param name="leaves">The members that matter.</param>
    /// <param name="ofRows">Whether to guess about rows' contents too, which costs more.</param>
    public static IEnumerable<Rely> For(Family family, int way, IEnumerable<int> leaves, bool ofRows)
    {
        var operation = family.Record.Operations.ElementAtOrDefault(way);
        List<(int Position, Shape Shape)> locked = [.. (operation?.Locks ?? []).Select(use => use.Per).OfType<int>().Distinct().Select(per => (per, operation!.Parameters[per].Shape))];
        return
            from leaf in leaves
            let template = family.Template.Leaves().ElementAt(leaf)
            from guess in template is TableState table ? OfLiveness(table).Concat(ofRows ? OfRows(table.Rules, locked) : []) : OfMember(template, locked)
            select new Rely(way, (move, rest) => guess(move, move.Before.Leaves().ElementAt(leaf), move.After.Leaves().ElementAt(leaf), rest.Leaves().ElementAt(leaf)));
    }

    private static IEnumerable<Guess> OfMember(State template, List<(int Position, Shape Shape)> locked)
    {
        if (template.Policy is KeyPolicy)
        {
            yield break;
        }

        yield return template.Policy is LwwPolicy { IsCoordinated: true }
            ? (_, before, after, rest) => Value.Same(before, after) | Value.Same(before, rest)
            : (_, before, _, rest) => Value.Same(before, rest) & Value.Equal(before.Read(), rest.Read());
        if (template.Read() is ScalarValue or SetValue)
        {
            yield return (_, before, _, rest) => IsAtMost(before.Read(), rest.Read());
            yield return (_, before, _, rest) => IsAtMost(rest.Read(), before.Read());
        }

        foreach (var (position, _) in locked.Where(per => template.Read() is SetValue set && Points.AreAlike(set.Element, per.Shape)))
        {
            Term Has(State state, Move move) => ((SetValue)state.Read()).Contains(move.Calls[0].Arguments[position]);
            yield return (move, before, _, rest) => Has(before, move).Implies(Has(rest, move));
            yield return (move, before, _, rest) => Has(rest, move).Implies(Has(before, move));
        }
    }

    private static IEnumerable<Guess> OfLiveness(TableState table) => table.IsOrderly ? [] :
    [
        OnKeys((before, change, rest, key) => change.IsUpdated(key).Implies(TableAdvance.IsUndisturbed(before, rest, key))),
        OnKeys((before, change, rest, key) => change.IsInserted(key).Implies(TableAdvance.HasSameInserts(before, rest, key))),
    ];

    // Of all rows, or of those that a locked argument picks out: none comes, none goes, and a member only rises or only falls.
    private static IEnumerable<Guess> OfRows(TablePolicy policy, List<(int Position, Shape Shape)> locked)
    {
        var fields = policy.Type.Row.Fields.Select((field, position) => (field.Shape, Position: position)).ToList();
        var filters = locked.SelectMany(per => fields.Where(field => Points.AreAlike(field.Shape, per.Shape))
                .Select(field => (Func<Move, RecordValue, Term>)((move, row) => Value.Equal(row.Fields[field.Position], move.Calls[0].Arguments[per.Position]))))
            .DefaultIfEmpty((_, _) => true);
        foreach (var filter in filters)
        {
            Guess Rowwise(Func<Term, Term, RecordValue, RecordValue, Term> claim) => (move, before, _, rest) => ((TableValue)before.Read(), (TableValue)rest.Read()) is var (old, now)
                ? now.Domain.All(key => claim(old.Has(key) & filter(move, old.At(key)), now.Has(key) & filter(move, now.At(key)), old.At(key), now.At(key)))
                : false;
            yield return Rowwise((was, now, _, _) => was.Implies(now));
            yield return Rowwise((was, now, _, _) => now.Implies(was));
            foreach (var (shape, field) in fields.Where(field => !policy.Type.KeyFields.Contains(field.Position) && field.Shape is ScalarShape or OptionalShape))
            {
                yield return Rowwise((was, now, old, row) => (was & now).Implies(Value.Equal(old.Fields[field], row.Fields[field])));
                if (shape is ScalarShape { Kind: ScalarKind.WholeNumber or ScalarKind.Amount })
                {
                    yield return Rowwise((was, now, old, row) => (was & now).Implies(IsAtMost(old.Fields[field], row.Fields[field])));
                    yield return Rowwise((was, now, old, row) => (was & now).Implies(IsAtMost(row.Fields[field], old.Fields[field])));
                }
            }
        }
    }

    private static Guess OnKeys(Func<TableState, TableChange, TableState, Term[], Term> claim) =>
        (_, before, after, rest) => ((TableState)before).Entries.Keys.All(key => claim((TableState)before, ((TableState)after).Change!, (TableState)rest, key));

    private static Term IsAtMost(Value lower, Value upper) => lower is SetValue set
        ? set.IsSubsetOf((SetValue)upper)
        : ((ScalarValue)lower).Term.AsNumber() <= ((ScalarValue)upper).Term.AsNumber();
}
