using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace SolarEdge.Report;

/// <summary>A page being written. Only the literal parts of an interpolated string are markup: whatever fills a hole is escaped.</summary>
internal sealed class Html
{
    private readonly StringBuilder _text = new();
    private int _ids;

    /// <summary>A count with its noun, such as <c>1,440 minutes</c>.</summary>
    public static string Count(long count, string noun) => FormattableString.Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>A whole document around a body. Its policy forbids scripts and requests, whatever the body may hold.</summary>
    public static string Document(string title, Html body)
    {
        using StreamReader style = new(typeof(Html).Assembly.GetManifestResourceStream("report.css")!);
        Html page = new();
        page.Add($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <link rel="icon" href="data:,">
            <title>{title} · Solar radiation report</title>
            <style>{new Markup(style.ReadToEnd())}</style>
            </head>
            <body><main>
            {new Markup(body.ToString())}
            <footer>Written by solaredge {typeof(Html).Assembly.GetName().Version!.ToString(3)}. Charts drawn with OxyPlot.</footer>
            </main></body>
            </html>
            """);
        return page.ToString();
    }

    public void Add(Fragment markup) => _text.Append(markup.Text).Append('\n');

    /// <summary>A name that no other element of the page has.</summary>
    public string NewId() => FormattableString.Invariant($"i{_ids++}");

    /// <summary>Writes a section with a heading. Its name becomes its class.</summary>
    public void Section(string name, string heading, Action body)
    {
        Add($"""<section class="{name}"><h2>{heading}</h2>""");
        body();
        Add($"</section>");
    }

    /// <summary>Writes a table that scrolls by itself if it must. The first column is text, and the others are numbers unless the style says otherwise.</summary>
    public void Table(IEnumerable<string> headings, IEnumerable<string[]> rows, string style = "")
    {
        Add($"""<div class="table {style}"><table><thead><tr>""");
        foreach (string heading in headings)
        {
            Add($"<th>{heading}</th>");
        }

        Add($"</tr></thead><tbody>");
        foreach (string[] row in rows)
        {
            _text.Append("<tr>").AppendJoin("", row.Select(cell => $"<td>{Escape(cell)}</td>")).Append("</tr>\n");
        }

        Add($"</tbody></table></div>");
    }

    /// <summary>Writes something that the reader can unfold.</summary>
    public void Folded(string summary, Action body)
    {
        Add($"<details><summary>{summary}</summary>");
        body();
        Add($"</details>");
    }

    public override string ToString() => _text.ToString();

    /// <summary>A number for a table, with a true minus sign, or a dash if it is missing.</summary>
    public static string Number(double value, string format)
    {
        string text = double.IsFinite(value) ? value.ToString(format, CultureInfo.InvariantCulture) : "–";
        return text[0] != '-' ? text : text.AsSpan().ContainsAnyInRange('1', '9') ? "−" + text[1..] : text[1..];
    }

    private static string Escape(string text) => WebUtility.HtmlEncode(string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c)));

    /// <summary>Markup with its holes escaped, and its numbers the same in every locale.</summary>
    [InterpolatedStringHandler]
    internal readonly struct Fragment(int literalLength, int formattedCount)
    {
        public StringBuilder Text { get; } = new(literalLength + (16 * formattedCount));

        public void AppendLiteral(string markup) => Text.Append(markup);

        public void AppendFormatted(Markup markup) => Text.Append(markup.Text);

        public void AppendFormatted(string text) => Text.Append(Escape(text));

        public void AppendFormatted(double number, string format = "0.##") => Text.Append(number.ToString(format, CultureInfo.InvariantCulture));
    }
}

/// <summary>Text that is markup already. It never comes from a user.</summary>
internal readonly record struct Markup(string Text);
