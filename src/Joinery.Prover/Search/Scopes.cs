using Joinery.Prover.Model;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Search;

/// <summary>The sizes that a search goes through, smallest first.</summary>
internal static class Scopes
{
    /// <summary>How many of a record's scopes cost less to search than most proofs.</summary>
    public const int Narrow = 2;

    private const int LargestBulk = 300;

    /// <param name="shape">The value that is searched for.</param>
    /// <param name="claim">Its constants hint at how large a collection has to be.</param>
    public static IEnumerable<Inputs> Widening(Shape shape, Term claim) => For(shape, claim).Select(scope => new Inputs(scope));

    /// <summary>The scopes in which a record's rules may be broken.</summary>
    public static List<Scope> For(RecordModel record) =>
        [.. For(record.Shape, Term.And(record.Rules.Select(rule => rule.Holds(Unknowns.Unbounded("value").Of(record.Shape)))))];

    public static IEnumerable<Scope> For(Shape shape, Term claim)
    {
        var depth = Depth(shape);
        var limits = Term.PartsOf([claim]).Where(part => part.Op is Op.AtMost or Op.Equal && part.Height > 0).SelectMany(part => part.Arguments)
            .Where(side => side.IsConstant && side.Number >= Scope.Widest - 1 && side.Number < LargestBulk - 1).Select(side => (int)side.Number + 2).Distinct().OrderBy(limit => limit);
        return
        [
            .. Enumerable.Range(1, depth == 0 ? 1 : Scope.Widest).Select(width => new Scope(width)),
            .. limits.Take(3).SelectMany(bulk => Enumerable.Range(0, depth).Select(level => new Scope(1, bulk, level))),
            .. Parts(shape).Any(part => part is ScalarShape scalar && (scalar.Kind == ScalarKind.Text || !new Inputs(new(1)).Step(scalar).IsOne)) ? [new Scope(2, IsFine: true)] : Array.Empty<Scope>(),
        ];
    }

    /// <summary>How deeply collections are nested.</summary>
    public static int Depth(Shape shape) =>
        Children(shape).Select(Depth).DefaultIfEmpty().Max() + (shape is SetShape or MapShape or ListShape or RecentShape or TableShape ? 1 : 0);

    public static IEnumerable<Shape> Parts(Shape shape) => Children(shape).SelectMany(Parts).Prepend(shape);

    private static IEnumerable<Shape> Children(Shape shape) => shape switch
    {
        RecordShape record => record.Fields.Select(field => field.Shape),
        OptionalShape optional => [optional.Inner],
        SetShape set => [set.Element],
        MapShape map => [map.Key, map.Item],
        ListShape list => [list.Element],
        SiblingsShape siblings => [siblings.Element],
        RecentShape recent => [recent.Element],
        TableShape table => [table.Row],
        _ => [],
    };
}
