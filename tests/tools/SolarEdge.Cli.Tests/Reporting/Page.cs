using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;

namespace SolarEdge.Cli.Tests.Reporting;

/// <summary>A report, as its reader sees it.</summary>
internal sealed partial record Page(string Html)
{
    /// <summary>Those of a short record. One with enough clear days also has <c>slow-faults</c>.</summary>
    public static readonly string[] AllSections =
        ["completeness", "faults", "totals", "finished", "components", "heat-maps", "diffuse-fraction", "ranking", "closure", "limits", "zero-offset", "monthly-means", "sources"];

    public string[] Sections => [.. Section().Matches(Html).Select(match => match.Groups[1].Value)];

    /// <summary>The text of the first section of that name.</summary>
    public string this[string section] => TextOf(Section().Matches(Html).First(match => match.Groups[1].Value == section).Value);

    public static Page Of(params string[] args)
    {
        ToolRun run = ToolRun.Of(["report", .. args, "--output", "-"]);
        Assert.AreEqual(0, run.ExitCode, run.Error);
        return new Page(run.Out);
    }

    /// <summary>The text of the fault with that title.</summary>
    public string Fault(string title) =>
        Html.Split("<div class=\"card ").Skip(1).Select(card => TextOf(card[(card.IndexOf('>') + 1)..card.IndexOf("</div>", StringComparison.Ordinal)]))
            .FirstOrDefault(card => card.StartsWith(title, StringComparison.Ordinal)) ?? throw new AssertFailedException($"No '{title}' among: {this["faults"]}");

    /// <summary>The number that follows some words in a section.</summary>
    public double NumberAfter(string section, string words) =>
        double.Parse(this[section].Split(words + " ")[1].Split(' ')[0], NumberStyles.Number, CultureInfo.InvariantCulture);

    private static string TextOf(string html) => Space().Replace(WebUtility.HtmlDecode(Tag().Replace(html, " ")), " ").Trim();

    [GeneratedRegex("<section class=\"([a-z-]+)\">.*?</section>", RegexOptions.Singleline)]
    private static partial Regex Section();

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Space();
}
