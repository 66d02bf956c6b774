using Joinery.Benchmarks.RunTime.Libraries;

namespace Joinery.Benchmarks.RunTime;

/// <summary>A figure of one library at one size. It has no value if it was capped.</summary>
internal sealed record Result(Measure Measure, int Rows, Library Library, double? Value, int Iterations = 0);

/// <summary>The figures of a run.</summary>
internal sealed class Results
{
    private readonly List<Result> all = [];

    public IEnumerable<int> Sizes => all.Select(result => result.Rows).Distinct().Order();

    public void Add(Result result) => all.Add(result);

    public Result Of(Measure measure, int rows, string library) => all.Find(result => (result.Measure, result.Rows, result.Library.Name) == (measure, rows, library));

    public Result OfBestCrdtPeer(Measure measure, int rows) => all
        .Where(result => (result.Measure, result.Rows) == (measure, rows) && result is { Value: not null, Library: { IsCrdt: true } and not JoineryLibrary })
        .MinBy(result => result.Value);

    public string Table(int rows)
    {
        var libraries = all.Select(result => result.Library.Name).Distinct().ToList();
        var measures = all.Where(result => result.Rows == rows).Select(result => result.Measure).Distinct().OrderBy(measure => measure.IsSize);
        return string.Join('\n', [
            $"| {rows:N0} rows | {string.Join(" | ", libraries)} |",
            $"|---|{string.Concat(libraries.Select(_ => "--:|"))}",
            .. measures.Select(measure => $"| {measure.Name} | {string.Join(" | ", libraries.Select(library => Cell(Of(measure, rows, library))))} |")]);
    }

    public static string Cell(Result result) => result switch
    {
        null => "n/a",
        { Value: { } value } => result.Measure.Format(value) + (result.Iterations == 1 ? " (once)" : ""),
        _ => "capped",
    };
}
