using Joinery.Prover.Terms;

namespace Joinery.Prover.Values;

/// <summary>A Table: its rows, and which keys were deleted since the replica's value.</summary>
public sealed class TableValue(TableShape shape, Domain domain, Func<Term[], Term> has, Func<Term[], RecordValue> at, Func<Term[], Term> wasDeleted) : CollectionValue
{
    public TableShape Shape => shape;

    public Domain Domain => domain;

    public SetValue Keys => new(shape.Key, domain, has);

    /// <summary>Rows to enumerate in place of the shown ones. A helper invariant says with this that hidden rows obey a rule too.</summary>
    public Sequence? Probed { get; init; }

    public override Sequence Items => Probed ?? new(domain, has, at);

    public Term Has(Term[] key) => has(key);

    /// <summary>Meaningless where the key is missing.</summary>
    public RecordValue At(Term[] key) => at(key);

    public Term WasDeleted(Term[] key) => wasDeleted(key);

    public Term[] KeyOf(RecordValue row) => [.. shape.KeyFields.SelectMany(field => Points.Of(shape.Row.Fields[field].Shape, row.Fields[field]))];

    /// <summary>Inserts or replaces a row.</summary>
    public TableValue Put(RecordValue row) => PutIf(true, row);

    public TableValue Delete(Term[] gone) => DeleteIf(true, gone);

    internal TableValue PutIf(Term condition, RecordValue row)
    {
        var own = KeyOf(row);
        Term IsPut(Term[] key) => condition & Term.AllEqual(key, own);
        return new(
            shape,
            domain.Union(Domain.Of(own)),
            Memo.Of(key => IsPut(key) | has(key)),
            Memo.Of(key => has(key).IsFalse && !IsPut(key).IsFalse ? row : (RecordValue)If(IsPut(key), row, at(key))),
            wasDeleted);
    }

    internal TableValue DeleteIf(Term condition, Term[] gone)
    {
        Term IsGone(Term[] key) => condition & Term.AllEqual(key, gone);
        return new(shape, domain.Noting(gone), Memo.Of(key => has(key) & !IsGone(key)), at, key => wasDeleted(key) | (has(key) & IsGone(key)));
    }

    internal override Value Choose(Term condition, Value other)
    {
        var table = (TableValue)other;
        return new TableValue(
            shape,
            domain.Union(table.Domain),
            key => Term.If(condition, has(key), table.Has(key)),
            key => (RecordValue)If(condition, at(key), table.At(key)),
            key => Term.If(condition, wasDeleted(key), table.WasDeleted(key)));
    }

    internal override Term Matches(Value other, bool exactly)
    {
        var table = (TableValue)other;
        return domain.Union(table.Domain).All(key => has(key).Is(table.Has(key)) & has(key).Implies(Match(at(key), table.At(key), exactly)));
    }
}
