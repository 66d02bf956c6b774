using Joinery.Prover.Policies;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Tables;

/// <summary>What a table's entries say of each row, before foreign keys have their word.</summary>
internal sealed class RowViews
{
    private readonly TablePolicy policy;
    private readonly Entries entries;
    private readonly Func<Term[], Term> isSource;

    public RowViews(TablePolicy policy, World world, Entries entries)
    {
        (this.policy, this.entries) = (policy, entries);
        var length = policy.KeyLength;
        var incarnationIsAlive = world.Define("alive", length + 1, point => entries.At([.. point.Take(length)], point[length]).IsAlive(policy.UpdateWins));
        IsStored = world.Define("stored", length, key => entries.Any(key, incarnation => incarnation.IsLive));
        IsAlive = world.Define("rowAlive", length, key => entries.Slots.Any(slot => incarnationIsAlive([.. key, .. slot])));
        isSource = world.Define("source", length + 1, point =>
            entries.At([.. point.Take(length)], point[length]).IsLive & (incarnationIsAlive(point) | !IsAlive([.. point.Take(length)])));
        Members = Memo.Of(world is Theory theory ? Described(theory) : Folded);
    }

    public Func<Term[], Term> IsStored { get; }

    public Func<Term[], Term> IsAlive { get; }

    /// <summary>The merge of a stored row's sources.</summary>
    public Func<Term[], RecordValue> Members { get; }

    /// <summary>The incarnations that make up the row: the alive ones, or if there are none, all that are not superseded.</summary>
    public Term IsSource(Term[] key, Term slot) => isSource([.. key, slot]);

    private RecordValue Folded(Term[] key)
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
    private Func<Term[], RecordValue> Described(Theory theory)
    {
        var name = theory.Fresh("view");
        RecordValue View(Term[] key) => policy.Row.Arbitrary(theory, key, Unknowns.Unbounded(name).At(key), Unknowns.Unbounded(name).At(key));
        Term ForStored(Func<Term[], Term> claim) => Term.Forall(policy.KeyLength, key => IsStored(key).Implies(claim(key)));
        theory.Know(name, () => ForStored(key => Term.And(policy.Row.Lemmas.Select(lemma => lemma(View(key))))));
        foreach (var (path, leaf) in policy.Row.Template.Paths().Select((path, leaf) => (path, leaf)))
        {
            theory.Know($"{name}.{path}", () => ForStored(key =>
                View(key).Leaves().ElementAt(leaf).IsMergeOf(slot => IsSource(key, slot), slot => entries.At(key, slot).Members.Value.Leaves().ElementAt(leaf))));
        }

        return View;
    }
}
