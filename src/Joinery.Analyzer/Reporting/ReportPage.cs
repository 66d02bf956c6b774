using Joinery.Prover.Coordination;

namespace Joinery.Analyzer.Reporting;

/// <summary>The report as one page that loads nothing and runs nothing. What needs attention comes first.</summary>
internal static class ReportPage
{
    public static Html Of(string project, IReadOnlyList<TypeReport> reports)
    {
        var types = reports.OrderBy(type => type.Standing).ThenBy(type => type.Name, StringComparer.Ordinal).ToList();
        var counts = types.GroupBy(type => type.Standing).Select(same => Html.Of($"""<span class="badge {same.Key}">{same.Count()} {Word(same.Key)}</span>"""));
        var contents = types.Select((type, i) => Html.Of($"""<a class="{type.Standing}" href="#type{i}">{Mark(type.Standing)} {type.Name}</a>"""));
        return Html.Of($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{project}: Joinery report</title>
            <style>
            {Html.Styles}</style>
            </head>
            <body>
            <header><h1>{project} <small>Joinery report</small></h1><p>{counts}</p></header>
            {(types.Count > 1 ? Html.Of($"<nav>{contents}</nav>") : Html.None)}
            <main>
            {types.Select(Section).DefaultIfEmpty(Html.Of($"<p>This project has no [Replicated] or [Lattice] type.</p>"))}
            </main>
            <footer>A proof holds for any number of replicas, rows and commits. A type's claims stay open until all of them are proved.</footer>
            </body>
            </html>

            """);
    }

    private static string Word(Standing standing) => standing switch
    {
        Standing.Proved => "proved",
        Standing.Refuted => "refuted",
        _ => "not proved",
    };

    private static Html Mark(Standing standing) =>
        Html.Of($"""<span class="mark {standing}" role="img" aria-label="{Word(standing)}" title="{Word(standing)}">{(standing == Standing.Proved ? "✓" : standing == Standing.Refuted ? "✗" : "–")}</span>""");

    private static Html Section(TypeReport type, int position) => Html.Of($"""
        <section id="type{position}">
        <h2>{type.Name} <span class="badge {type.Standing}">{Word(type.Standing)}</span> <small>{type.Kind} · {type.Place}</small></h2>
        {(type.Note is null ? Html.None : Html.Of($"<p>{type.Note}</p>"))}
        {type.Problems.Select(Problem)}
        <div class="columns">
        {List("Claims", type.Claims.Select(claim => Html.Of($"{Mark(claim.Standing)} {claim.Text} {Aside(claim)}")), "claims")}
        {List("Assumed", type.Assumptions.Select(assumption => Html.Of($"{assumption}")), "assumed")}
        </div>
        {(type.Exclusions is null ? Html.None : Exclusions(type.Exclusions))}
        </section>
        """);

    private static Html Aside(Claim claim) => claim.Standing == Standing.Proved ? Html.None : Html.Of($"<small>({(claim.Standing == Standing.Refuted ? "refuted" : "open")})</small>");

    private static Html List(string title, IEnumerable<Html> items, string kind) =>
        items.Select(item => Html.Of($"<li>{item}</li>")).ToList() is { Count: > 0 } lines ? Html.Of($"""<div class="{kind}"><h3>{title}</h3><ul>{lines}</ul></div>""") : Html.None;

    private static Html Problem(Problem problem) => Html.Of($"""
        <article>
        <p class="problem"><a href="{problem.Link}">{problem.Id}</a> <strong>{problem.Message}</strong> <small>{problem.Place}</small></p>
        {(problem.Timeline is null ? Html.None : TimelinePicture.Of(problem.Timeline))}
        {List(problem.Repairs.Count > 1 ? "Proved repairs, the best first" : "Proved repair", problem.Repairs.Select(repair => Html.Of($"{repair}")), "repairs")}
        {(problem.Replay is null ? Html.None : Html.Of($"<details><summary>C# that replays it</summary><pre>{problem.Replay}</pre></details>"))}
        </article>
        """);

    private static Html Exclusions(ExclusionTable table)
    {
        var rows = table.Cells.Select((cells, row) => Html.Of($"""<tr><th scope="row">{table.Ways[row]}</th>{cells.Select(Cell)}</tr>"""));
        var body = table.Cells.SelectMany(cells => cells).All(cell => cell.Count == 0)
            ? Html.Of($"<p>None. No call ever waits for another.</p>")
            : Html.Of($"""
                <div class="scroll"><table><tr><td></td>{table.Ways.Select(way => Html.Of($"""<th scope="col">{way}</th>"""))}</tr>{rows}</table></div>
                <p><small>Of two calls that exclude each other, one has seen the other before it runs. An implied lock comes from a member's attribute, and is listed unless it is proved that the two calls never meet on it.</small></p>
                """);
        return Html.Of($"<h3>Which calls exclude which</h3>{body}");
    }

    private static Html Cell(IReadOnlyList<Exclusion> reasons) => reasons.Count == 0
        ? Html.Of($"""<td class="never">never</td>""")
        : Html.Of($"""<td class="{(reasons.Any(reason => reason.When == "always") ? "always" : "sometimes")}">{reasons.Select(Reason)}</td>""");

    private static Html Reason(Exclusion reason) => Html.Of($"<div>{reason.When} <small>{(reason.Lock is null ? "implied lock" : $"lock \"{reason.Lock}\"")}</small></div>");
}
