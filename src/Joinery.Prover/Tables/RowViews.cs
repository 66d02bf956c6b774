using Joinery.Prover.Policies;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Tables;

/// <summary>What a table's entries say of each row, before foreign keys have their word.</summary>
/// <param name="IsStored">Some insert of the key is not superseded.</param>
/// <param name="IsAlive">Some incarnation of the key is alive.</param>
/// <param name="IsSourceAt">Of a key followed by a slot: see <see cref="IsSource"/>.</param>
/// <param name="Members">The merge of a stored row's sources.</param>
internal sealed record RowViews(Func<Term[], Term> IsStored, Func<Term[], Term> IsAlive, Func<Term[], Term> IsSourceAt, Func<Term[], RecordValue> Members)
{
    /// <summary>The definitions.</summary>
    /// <param name="policy">The table.</param>
    /// <param name="world">Where they are made.</param>
    /// <param name="entries">What the table stores.</param>
    /// <param name="isAsked">The keys at which they will be used. Saying nothing of the others saves a proof much work.</param>
    public static RowViews Of(TablePolicy policy, World world, Entries entries, Func<Term[], Term> isAsked)
    {
        var length = policy.KeyLength;
        Term[] Key(Term[] point) => [.. point.Take(length)];
        Func<Term[], Term> Define(string name, int arity, Func<Term[], Term> body) =>
            world.Define(name, arity, point => world is Theory ? isAsked(Key(point)) & body(point) : body(point));
        var incarnationIsAlive = Define("alive", length + 1, point => entries.At(Key(point), point[length]).IsAlive(policy.UpdateWins));
        var isAlive = Define("rowAlive", length, key => entries.Slots.Any(slot => incarnationIsAlive([.. key, .. slot])));
        var isSource = Define("source", length + 1, point => entries.At(Key(point), point[length]).IsLive & (incarnationIsAlive(point) | !isAlive(Key(point))));
        var isStored = Define("stored", length, key => entries.Any(key, incarnation => incarnation.IsLive));
        var views = new RowViews(isStored, isAlive, isSource, _ => policy.Row.Template);
        return views with { Members = Memo.Of(world is Theory theory ? views.Described(policy, theory, entries) : key => views.Folded(policy, entries, key)) };
    }

    public static RowViews If(Func<Term[], Term> condition, RowViews then, RowViews otherwise) => new(
        Memo.Of(key => Pick(condition(key), () => then.IsStored(key), () => otherwise.IsStored(key))),
        Memo.Of(key => Pick(condition(key), () => then.IsAlive(key), () => otherwise.IsAlive(key))),
        Memo.Of(point => Pick(condition([.. point.Take(point.Length - 1)]), () => then.IsSourceAt(point), () => otherwise.IsSourceAt(point))),
        Memo.Of(key => condition(key) is { IsConstant: true } known
            ? (known.IsTrue ? then : otherwise).Members(key)
            : (RecordValue)Value.If(condition(key), then.Members(key), otherwise.Members(key))));

    public RowViews Emptied() => this with { IsStored = _ => false, IsAlive = _ => false };

    /// <summary>The incarnations that make up the row: the alive ones, or if there are none, all that are not superseded.</summary>
    public Term IsSource(Term[] key, Term slot) => IsSourceAt([.. key, slot]);

    private static Term Pick(Term condition, Func<Term> then, Func<Term> otherwise) =>
        condition.IsConstant ? (condition.IsTrue ? then : otherwise)() : Term.If(condition, then(), otherwise());

    private RecordValue Folded(TablePolicy policy, Entries entries, Term[] key)
    {
        var (merged, found) = ((Value)policy.Row.Template, Term.False);
        foreach (var slot in entries.Slots.Points!.Where(slot => !IsSource(key, slot[0]).IsFalse))
        {
            var (members, counts) = (entries.At(key, slot[0]).Members.Value, IsSource(key, slot[0]));
            merged = found.IsFalse ? members : Value.If(counts, Value.If(found, policy.Row.Record.Code.Merge.Invoke(merged, members).Value, members), merged);
            found |= counts;
        }

        return (RecordValue)merged;
    }

    // A proof cannot run a merge over any number of sources, so it gets an unknown and what is true of such a merge.
    private Func<Term[], RecordValue> Described(TablePolicy policy, Theory theory, Entries entries)
    {
        var name = theory.Fresh("view");
        RecordValue View(Term[] key) => policy.Row.Arbitrary(theory, key, Unknowns.Unbounded(name).At(key), Unknowns.Unbounded(name).At(key));
        Term ForStored(Func<Term[], Term> claim) => Term.Forall(policy.KeyLength, key => IsStored(key).Implies(claim(key)));
        theory.Know(name, () => Term.Forall(policy.KeyLength, key => IsAlive(key).Implies(IsStored(key))));
        theory.KnowOfParts(name, () => policy.Row.Lemmas.SelectMany(lemma => Conjuncts.Of(ForStored(key => lemma(View(key))))));
        foreach (var (path, leaf) in policy.Row.Template.Paths().Select((path, leaf) => (path, leaf)))
        {
            theory.Know($"{name}.{path}", () => ForStored(key =>
                View(key).Leaves().ElementAt(leaf).IsMergeOf(slot => IsSource(key, slot), slot => entries.At(key, slot).Members.Value.Leaves().ElementAt(leaf))));
        }

        return View;
    }
}
