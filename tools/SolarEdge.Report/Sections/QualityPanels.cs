using OxyPlot;
using OxyPlot.Axes;
using SolarEdge.Solar;

namespace SolarEdge.Report;

/// <summary>Closure and the quality limits.</summary>
internal static class QualityPanels
{
    private const string ZenithTitle = "Solar zenith angle (°)";
    private const string ClosureTitle = "Closure ratio (–)";

    public static bool WriteClosure(Html html, StationSummary summary)
    {
        Cloud cloud = summary.ClosureByZenith;
        if (cloud.Count == 0)
        {
            return false;
        }

        // With DHI at 100 W/m² and no beam, GHI is the ratio in hundredths.
        List<(double X, double Y)> Tolerance(double outside) =>
            [.. Limit(summary.Site, QualityTests.Closure, 100, outside, (check, sun, ghi) => check.Run(sun, ghi, 100, 0)).Select(point => (point.X, point.Y / 100))];

        html.Section("closure", "Closure", () =>
        {
            html.Wide("Against zenith", 260, chart =>
            {
                chart.Axis(AxisPosition.Bottom, ZenithTitle, FirstZenith(summary.Site), cloud.X.Max, 10);
                chart.Axis(AxisPosition.Left, ClosureTitle, cloud.Y.Min, cloud.Y.Max, 0.2);
                chart.Cloud(cloud, Chart.Slate, "Failed");
                chart.Line("BSRN limits", Tolerance(0), Chart.Ink, 1, LineStyle.Dash);
                chart.Line("BSRN limits", Tolerance(200), Chart.Ink, 1, LineStyle.Dash);
            });
            html.Wide(summary.IsShort ? "Against time" : "Against date: daily means, weighted by extraterrestrial irradiance", 230, chart =>
            {
                List<(double X, double Y)> ratios = summary.IsShort ? TimePanels.Recent(summary).Row(Moment.Closure) : summary.ClosureByDay.Row(0);
                ratios = ratios.ConvertAll(point => (point.X, Math.Clamp(point.Y, cloud.Y.Min, cloud.Y.Max)));
                double reach = Math.Max(0.12, 1.05 * ratios.Where(point => !double.IsNaN(point.Y)).Select(point => Math.Abs(point.Y - 1)).DefaultIfEmpty().Max());
                chart.TimeAxis(summary.Clock, summary.IsShort ? summary.Start : summary.ClosureByDay.Origin, summary.IsShort ? summary.End : summary.Extraterrestrial.End);
                chart.Axis(AxisPosition.Left, ClosureTitle, 1 - reach, 1 + reach, reach > 0.3 ? 0.2 : reach > 0.15 ? 0.1 : 0.05);
                chart.Dots(null, ratios, Chart.Slate, ratios.Count < 100 ? 3 : 1.6);
                foreach (double limit in (double[])[Tolerance(0)[0].Y, Tolerance(200)[0].Y])
                {
                    chart.Line("BSRN limits for a high sun", [(summary.Start, limit), (summary.End, limit)], Chart.Ink, 1, LineStyle.Dash);
                }
            });
            html.Add($"""
                <p class="note">The ratio is GHI / (DNI cos Z + DHI), and three sound radiometers give 1.
                A trend with zenith points to levelling, cosine response or the clock; a trend with date, to soiling or calibration.
                Ratios beyond {cloud.Y.Min} and {cloud.Y.Max} are drawn at those values.</p>
                """);
        });
        return true;
    }

    public static bool WriteLimits(Html html, StationSummary summary)
    {
        if (!summary.Tests.Any())
        {
            return false;
        }

        html.Section("limits", "Quality limits", () =>
        {
            html.Add($"""<div class="row">""");
            foreach (ComponentSummary measured in summary.Measured.Where(measured => measured.Values.Count > 0))
            {
                html.Small($"{measured.Component.LongName}, {measured.Component.Name}", chart => DrawLimits(chart, summary.Site, measured));
            }

            html.Add($"</div>");
            html.Table(
                ["Test", "Tested", "Failed", "Failed (%)"],
                summary.Tests.Select(test => new[] { NameOf(test.Test), Html.Number(test.Tested, "N0"), Html.Number(test.Failed, "N0"), Html.Number(100.0 * test.Failed / test.Tested, "0.00") }));
            html.Add($"""
                <p class="note">Records with the sun up, before the zero offset is taken off, by the tests of the BSRN (Long and Dutton) and of Forstinger et al. (2021).
                The curves are for the Earth's mean distance from the sun; the tests use each day's.</p>
                """);
        });
        return true;
    }

    private static void DrawLimits(Chart chart, Site site, ComponentSummary measured)
    {
        Cloud cloud = measured.Values;
        chart.Axis(AxisPosition.Bottom, ZenithTitle, FirstZenith(site), cloud.X.Max, 15);
        chart.Axis(AxisPosition.Left, $"{measured.Component.Name} (W/m²)", cloud.Y.Min, cloud.Y.Max, 400);
        chart.Cloud(cloud, measured.Component.Colour, "Failed");

        // A component's limits do not depend on the other two.
        static void Run(QualityCheck check, SunInterval sun, double value) => check.Run(sun, value, value, value);
        chart.Line("Possible", Limit(site, measured.Possible, 0, 4000, Run), Chart.Ink, 1.2);
        chart.Line("Extremely rare", Limit(site, measured.Rare, 0, 4000, Run), Chart.Ink, 1.2, LineStyle.Dash);
    }

    // The sun never gets higher at this latitude.
    private static double FirstZenith(Site site) => Math.Max(0, Math.Floor((Math.Abs(site.Latitude) - 24) / 10) * 10);

    /// <summary>Where a test begins to fail, against zenith. It is found by asking the logger's own check, so that the two cannot differ.</summary>
    private static List<(double X, double Y)> Limit(Site site, QualityTests test, double inside, double outside, Action<QualityCheck, SunInterval, double> run)
    {
        QualityCheck check = new();
        List<(double X, double Y)> points = [];
        for (double zenith = 0; zenith <= 90; zenith += 0.25)
        {
            SunInterval sun = new(site) { Zenith = zenith, MeanCosZenith = Math.Cos(double.DegreesToRadians(zenith)), DniExtra = Sun.SolarConstant };
            (double passes, double fails) = (inside, outside);
            for (int halving = 0; halving < 20; halving++)
            {
                double middle = (passes + fails) / 2;
                run(check, sun, middle);
                (passes, fails) = (check.Failed & test) == 0 ? (middle, fails) : (passes, middle);
            }

            points.Add((zenith, passes));
        }

        return points;
    }

    private static string NameOf(QualityTests test) => test switch
    {
        QualityTests.GhiPossible => "GHI physically possible",
        QualityTests.GhiRare => "GHI not extremely rare",
        QualityTests.DhiPossible => "DHI physically possible",
        QualityTests.DhiRare => "DHI not extremely rare",
        QualityTests.DniPossible => "DNI physically possible",
        QualityTests.DniRare => "DNI not extremely rare",
        QualityTests.DiffuseRatio => "DHI not above GHI",
        QualityTests.BeamBelowGlobal => "Beam below GHI",
        QualityTests.DniCeiling => "DNI below its ceiling",
        QualityTests.KtCeiling => "Kt below its ceiling",
        QualityTests.BrightDiffuse => "A bright sky is not all diffuse",
        QualityTests.TrackerOff => "A clear sky has a beam",
        _ => test.ToString(),
    };
}
