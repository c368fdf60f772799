using System.Text.RegularExpressions;
using OxyPlot;

namespace SolarEdge.Report;

/// <summary>Puts charts on the page as inline SVG.</summary>
internal static partial class Figures
{
    private const int WideWidth = 1008;
    private const int NarrowWidth = 340;
    private const int SmallWidth = 324;
    private const int SmallHeight = 270;

    /// <summary>A chart across the page. It is drawn a second time for phones, on which the first one's text would be too small.</summary>
    public static void Wide(this Html html, string caption, int height, Action<Chart> draw) =>
        Write(html, caption, draw, ("wide", WideWidth, height), ("narrow", NarrowWidth, Math.Min(height, 230)));

    /// <summary>A chart of which three fit a row, and one a phone.</summary>
    public static void Small(this Html html, string caption, Action<Chart> draw) => Write(html, caption, draw, ("small", SmallWidth, SmallHeight));

    /// <summary>A thin bar that spans a station's period, filled where the stretches are. They are shares of its length, with an opacity.</summary>
    public static void Strip(this Html html, IEnumerable<(double From, double To, double Opacity)> stretches)
    {
        html.Add($"""<svg class="strip" viewBox="0 0 1000 1" preserveAspectRatio="none" aria-hidden="true">""");
        foreach ((double from, double to, double opacity) in stretches)
        {
            html.Add($"""<rect x="{1000 * from}" width="{1000 * (to - from)}" height="1" opacity="{opacity}"/>""");
        }

        html.Add($"</svg>");
    }

    public static string Css(this OxyColor colour) => FormattableString.Invariant($"#{colour.R:x2}{colour.G:x2}{colour.B:x2}{colour.A:x2}");

    private static void Write(Html html, string caption, Action<Chart> draw, params (string Style, int Width, int Height)[] sizes)
    {
        html.Add($"<figure><figcaption>{caption}</figcaption>");
        List<Chart.Key> legend = [];
        foreach ((string style, int width, int height) in sizes)
        {
            Chart chart = new(width);
            draw(chart);
            legend = chart.Legend;

            // Every export numbers its clipping paths from 1, and gives coordinates to four decimals.
            string svg = SvgExporter.ExportToString(chart.Model, width, height, isDocument: false, new TextSizes());
            string body = ClipName().Replace(svg[(svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal)) + 1)..], html.NewId() + "-");
            body = Geometry().Replace(body, attribute => SpareDigits().Replace(attribute.Value, ""));
            html.Add($"""<svg class="{style}" viewBox="0 0 {width} {height}" role="img" aria-label="{caption}">{new Markup(Indent().Replace(body, ""))}""");
        }

        WriteLegend(html, legend);
        html.Add($"</figure>");
    }

    private static void WriteLegend(Html html, List<Chart.Key> legend)
    {
        html.Add($"""<p class="legend">""");
        foreach ((string name, OxyColor colour, LineStyle? style) in legend)
        {
            if (style is { } line)
            {
                string dashes = string.Join(' ', (line.GetDashArray() ?? []).Select(length => Html.Number(1.5 * length, "0.#")));
                html.Add($"""<span><svg width="22" height="10"><path d="M0 5H22" stroke="{colour.Css()}" stroke-width="2" stroke-dasharray="{dashes}"/></svg>{name}</span>""");
            }
            else
            {
                html.Add($"""<span><svg width="10" height="10"><circle cx="5" cy="5" r="4.5" fill="{colour.Css()}"/></svg>{name}</span>""");
            }
        }

        html.Add($"</p>");
    }

    [GeneratedRegex(@"clipPath(?=\d)")]
    private static partial Regex ClipName();

    [GeneratedRegex(" (?:points|cx|cy|transform)=\"[^\"]*\"")]
    private static partial Regex Geometry();

    [GeneratedRegex(@"(?<=\.\d)\d+")]
    private static partial Regex SpareDigits();

    [GeneratedRegex(@"\r?\n *")]
    private static partial Regex Indent();

    /// <summary>Guesses the room that text takes in a browser. OxyPlot's own guess is a quarter too small, and knows no minus sign.</summary>
    private sealed class TextSizes() : PdfRenderContext(1, 1, OxyColors.Undefined)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) => new(0.56 * fontSize * text.Length, fontSize);
    }
}
