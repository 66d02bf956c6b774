using System.Numerics;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Search;

/// <summary>Inputs that a search found. It turns symbolic values into constant ones.</summary>
internal sealed class Example(Interpreter model, IEnumerable<string> literals)
{
    private const string Letters = "abcdefghijklmnopqrstuvwxyz";

    // One letter each, and none that the rules mention.
    private readonly Lazy<List<string>> names = new(() =>
        [.. Letters.Concat(Enumerable.Range('A', Inputs.MostTexts * 3).Select(code => (char)code).Where(char.IsLetter)).Select(letter => letter.ToString()).Except(literals)]);

    public bool Holds(Term term) => model.Holds(term);

    public string Text(Value value) => Spelling.Of(Constant(value));

    public string Text(Outcome outcome) => Holds(outcome.Throws) ? "throws" : "is " + Text(outcome.Value);

    public Value Constant(Value value) => value switch
    {
        ScalarValue scalar => Scalar(scalar),
        OptionalValue optional => Holds(optional.HasValue) ? Constant(optional.Inner) : NullValue.Instance,
        RecordValue record => new RecordValue(record.Shape, [.. record.Fields.Select(Constant)]),
        SetValue set => Items(set.Items).Aggregate(set.Cleared(), (all, item) => all.Add(item)),
        ListValue list => ListValue.Of(Items(list.Items), NullValue.Instance),
        RecentValue recent => Recent(recent),
        MapValue map => Items(map.Items).Cast<RecordValue>().Aggregate((MapValue)Defaults.Of(map.Shape), (all, pair) => all.PutIf(true, pair.Fields[0], pair.Fields[1])),
        TableValue table => Table(table),
        _ => value,
    };

    private ScalarValue Scalar(ScalarValue scalar) => (model.Evaluate(scalar.Term), model.Evaluate(scalar.Form) ?? 0) switch
    {
        (null, _) => scalar,
        ({ } truth, _) when scalar.Term.Sort == Sort.Bool => ScalarValue.Of(truth.IsOne),
        ({ Sign: > 0 } identity, _) when scalar.Shape.Kind == ScalarKind.Text => new(scalar.Shape, Texts.Encode(names.Value[(int)identity - 1])),
        ({ } number, var form) => new(scalar.Shape, number, form),
    };

    private RecentValue Recent(RecentValue recent)
    {
        var shown = ListValue.Of(Items(recent.Items), NullValue.Instance);
        return new(shown.Items, shown.Count, (ListValue)Constant(recent.Pushes));
    }

    private TableValue Table(TableValue table)
    {
        var replaced = Items(new(table.Domain, key => table.Has(key) & table.WasDeleted(key), table.At)).Cast<RecordValue>();
        var marked = replaced.Aggregate((TableValue)Defaults.Of(table.Shape), (all, row) => all.Put(row).Delete(all.KeyOf(row)));
        return Items(table.Items).Cast<RecordValue>().Aggregate(marked, (all, row) => all.Put(row));
    }

    private List<Value> Items(Sequence items) =>
    [
        .. items.Domain.Points!.Where(point => Holds(items.Has(point)))
            .Select(point => (Point: point, Numbers: point.Select(coordinate => model.Evaluate(coordinate) ?? 0).ToArray()))
            .GroupBy(item => string.Join(",", item.Numbers), (_, same) => same.First())
            .OrderBy(item => item.Numbers, Comparer<BigInteger[]>.Create((x, y) => x.Zip(y, BigInteger.Compare).FirstOrDefault(order => order != 0)))
            .Select(item => Constant(items.At(item.Point))),
    ];
}
