using Joinery.Prover.Policies;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Tables;

/// <summary>What a table stores: for each key, each replica's latest insert and latest delete.</summary>
internal sealed class Entries(Domain keys, Domain slots, Func<Term[], Term, Incarnation> incarnations, CellState deletes)
{
    private readonly Func<Term[], Incarnation> known = Memo.Of(point => incarnations([.. point.Take(keys.Arity)], point[keys.Arity]));

    public Domain Keys => keys;

    public Domain Slots => slots;

    public CellState Deletes => deletes;

    public Incarnation At(Term[] key, Term slot) => known([.. key, slot]);

    public Sequence Stored(Func<RecordValue, Value> read) => new(keys.Nest(_ => slots), point => known(point).IsLive, point => read(known(point).Members.Value));

    public Term Any(Term[] key, Func<Incarnation, Term> predicate) => slots.Any(slot => predicate(At(key, slot[0])));

    public Term All(Func<Incarnation, Term> predicate) => All(this, (mine, _) => predicate(mine));

    public Term All(Entries other, Func<Incarnation, Incarnation, Term> predicate) =>
        keys.Union(other.Keys).Nest(_ => slots.Union(other.Slots)).All(point => predicate(known(point), other.known(point)));

    public Entries Combine(Entries other, Func<Incarnation, Incarnation, Incarnation> combine, CellState combinedDeletes) =>
        new(keys.Union(other.Keys), slots.Union(other.Slots), (key, slot) => combine(At(key, slot), other.At(key, slot)), combinedDeletes);
}
