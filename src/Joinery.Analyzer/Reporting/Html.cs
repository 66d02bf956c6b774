using System.Globalization;
using System.Net;

namespace Joinery.Analyzer.Reporting;

/// <summary>Markup. It can only be made from a literal, whose holes are escaped unless they are markup themselves, so user text stays text.</summary>
internal sealed class Html
{
    private readonly string markup;

    private Html(string markup) => this.markup = markup;

    public static Html None { get; } = new(string.Empty);

    public static Html Styles { get; } = new(ReadStyles());

    public static Html Of(FormattableString template) =>
        new(string.Format(CultureInfo.InvariantCulture, template.Format, [.. template.GetArguments().Select(Escaped)]));

    public override string ToString() => markup;

    private static object Escaped(object? hole) => hole switch
    {
        Html html => html.markup,
        IEnumerable<Html> parts => string.Join("\n", parts),
        _ => WebUtility.HtmlEncode(Convert.ToString(hole, CultureInfo.InvariantCulture)),
    };

    private static string ReadStyles()
    {
        using var reader = new StreamReader(typeof(Html).Assembly.GetManifestResourceStream("Report.css"));
        return reader.ReadToEnd();
    }
}
