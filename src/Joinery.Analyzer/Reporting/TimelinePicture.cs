using Joinery.Prover.Search;

namespace Joinery.Analyzer.Reporting;

/// <summary>Draws a counterexample on a grid: a lane for each replica, and time running down. A lane is two columns, so that arrows end at its middle.</summary>
internal static class TimelinePicture
{
    public static Html Of(Timeline timeline)
    {
        var (parts, row) = (new List<Html>(), 2);
        foreach (var moment in timeline.Moments)
        {
            foreach (var arrival in moment.Arrivals)
            {
                var (left, right) = (Math.Min(arrival.Lane, moment.Lane), Math.Max(arrival.Lane, moment.Lane));
                var direction = arrival.Lane < moment.Lane ? "right" : "left";
                parts.Add(Html.Of($"""<div class="arrival {direction}" style="grid-area:{++row}/{Column(left) + 1}/auto/{Column(right) + 1}"><span>{arrival.Text}</span></div>"""));
            }

            // Values that replicas merely hold have no order.
            row += timeline.Start.Count > 0 || row == 2 ? 1 : 0;
            var call = moment.Call is null ? Html.None : Html.Of($"""<code class="call">{moment.Call}</code>""");
            parts.Add(Html.Of($"""<div class="moment" style="grid-area:{row}/{Column(moment.Lane)}/auto/span 2"><b>{moment.Title}</b>{call}{Lines(moment.Effects)}</div>"""));
        }

        var lanes = timeline.Lanes.Select((name, lane) => Html.Of($"""
            <div class="lane" style="grid-area:2/{Column(lane)}/{row + 1}/span 2"></div><div class="replica" style="grid-area:2/{Column(lane)}/auto/span 2">{name}</div>
            """));
        var start = timeline.Start.Count == 0 ? Html.None : Html.Of($"""<div class="state" style="grid-row:1"><b>All start from</b>{Lines(timeline.Start)}</div>""");
        return Html.Of($"""
            <div class="scroll"><div class="timeline" style="grid-template-columns:repeat({timeline.Lanes.Count * 2}, minmax(5.5rem, 1fr))">
            {start}
            {lanes}
            {parts}
            <div class="state outcome" style="grid-row:{row + 1}"><b>Merged</b>{Lines(timeline.Outcome)}</div>
            </div></div>
            """);
    }

    private static int Column(int lane) => (2 * lane) + 1;

    private static IEnumerable<Html> Lines(IEnumerable<string> lines) => lines.Select(line => Html.Of($"<code>{line}</code>"));
}
