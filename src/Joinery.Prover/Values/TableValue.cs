using Joinery.Prover.Terms;

namespace Joinery.Prover.Values;

/// <summary>A Table: its rows, and which keys were deleted since it was read.</summary>
/// <param name="shape">Its type.</param>
/// <param name="domain">Where it can have rows.</param>
/// <param name="has">Whether it has a key.</param>
/// <param name="at">The row at a key.</param>
/// <param name="wasDeleted">Whether a key was deleted on the way here.</param>
/// <param name="source">Tells apart the states that tables are read from. Only the same state heeds the deletes; any other compares by content.</param>
public sealed class TableValue(TableShape shape, Domain domain, Func<Term[], Term> has, Func<Term[], RecordValue> at, Func<Term[], Term> wasDeleted, Term source) : CollectionValue
{
    /// <summary>The source of a table that was built from Empty.</summary>
    public const int NoState = 0;

    /// <summary>The source of an arbitrary table, which stands for those of every source.</summary>
    public const int AnyState = -1;

    public TableShape Shape => shape;

    public Domain Domain => domain;

    public Term Source => source;

    public SetValue Keys => new(shape.Key, domain, has);

    /// <summary>Rows to enumerate in place of the shown ones. A helper invariant says with this that hidden rows obey a rule too.</summary>
    public Sequence? Probed { get; init; }

    /// <summary>Rows that count as updated although they read the same.</summary>
    public Func<Term[], Term> IsRewritten { get; private init; } = _ => false;

    public override Sequence Items => Probed ?? new(domain, has, at);

    public Term Has(Term[] key) => has(key);

    /// <summary>Meaningless where the key is missing.</summary>
    public RecordValue At(Term[] key) => at(key);

    public Term WasDeleted(Term[] key) => wasDeleted(key);

    public Term[] KeyOf(RecordValue row) => [.. shape.KeyFields.SelectMany(field => Points.Of(shape.Row.Fields[field].Shape, row.Fields[field]))];

    /// <summary>Inserts or replaces a row.</summary>
    public TableValue Put(RecordValue row) => PutIf(true, row);

    public TableValue Delete(Term[] gone) => DeleteIf(true, gone);

    internal TableValue Rewriting(Func<Term[], Term> isRewritten) => new(shape, domain, has, at, wasDeleted, source) { IsRewritten = isRewritten };

    internal TableValue PutIf(Term condition, RecordValue row)
    {
        var own = KeyOf(row);
        Term IsPut(Term[] key) => condition & Term.AllEqual(key, own);
        return new(
            shape,
            domain.Union(Domain.Of(own)),
            Memo.Of(key => IsPut(key) | has(key)),
            Memo.Of(key => has(key).IsFalse && !IsPut(key).IsFalse ? row : (RecordValue)If(IsPut(key), row, at(key))),
            wasDeleted,
            source);
    }

    internal TableValue DeleteIf(Term condition, Term[] gone)
    {
        Term IsGone(Term[] key) => condition & Term.AllEqual(key, gone);
        return new(shape, domain.Noting(gone), Memo.Of(key => has(key) & !IsGone(key)), at, key => wasDeleted(key) | (has(key) & IsGone(key)), source);
    }

    internal override Value Choose(Term condition, Value other)
    {
        var table = (TableValue)other;
        return new TableValue(
            shape,
            domain.Union(table.Domain),
            key => Term.If(condition, has(key), table.Has(key)),
            key => (RecordValue)If(condition, at(key), table.At(key)),
            key => Term.If(condition, wasDeleted(key), table.WasDeleted(key)),
            Term.If(condition, source, table.Source));
    }

    internal override Term Matches(Value other, bool exactly)
    {
        var table = (TableValue)other;
        return domain.Union(table.Domain).All(key => has(key).Is(table.Has(key)) & has(key).Implies(Match(at(key), table.At(key), exactly)));
    }
}
