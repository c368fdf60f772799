using OxyPlot;
using OxyPlot.Axes;
using SolarEdge.Analysis;
using SolarEdge.Logger;
using SolarEdge.Solar;

namespace SolarEdge.Report;

/// <summary>The diffuse fraction against Kt, and the models' ranking.</summary>
internal static class ModelPanels
{
    private const int MostUnfolded = 10;
    private const int LeastDays = 3;

    // Only a model of Kt alone is one curve.
    private static readonly string[] MinuteCurves = ["abreu-temperate", "abreu-arid", "abreu-tropical"];
    private static readonly string[] HourCurves = ["evora", "erbs", "boland2008"];
    private static readonly string[] DayCurves = ["evora", "bortolini", "barbaro"];

    private static readonly (OxyColor Colour, LineStyle Style)[] Pens =
        [(Chart.Ink, LineStyle.Solid), (OxyColor.Parse("#00875A"), LineStyle.Dash), (OxyColor.Parse("#7A5C1E"), LineStyle.DashDot)];

    public static bool WriteFractions(Html html, StationSummary summary)
    {
        (string Caption, Cloud Cloud, int Seconds, string[] Curves, bool Wanted)[] panels =
        [
            ($"Means over {StationClock.Duration(summary.StepSeconds)}", summary.Fractions[(int)Table.Minute], summary.StepSeconds, MinuteCurves, summary.StepSeconds < StationClock.Hour),
            ("Hours", summary.Fractions[(int)Table.Hour], StationClock.Hour, HourCurves, true),
            ("Days", summary.Fractions[(int)Table.Day], StationClock.Day, DayCurves, summary.Fractions[(int)Table.Day].Count >= LeastDays),
        ];
        panels = Array.FindAll(panels, panel => panel.Wanted && panel.Cloud.Count > 0);
        if (panels.Length == 0)
        {
            return false;
        }

        html.Section("diffuse-fraction", "Diffuse fraction against Kt", () =>
        {
            html.Add($"""<div class="row">""");
            foreach ((string caption, Cloud cloud, int seconds, string[] curves, _) in panels)
            {
                html.Small($"{caption}, n = {Html.Number(cloud.Count, "N0")}", chart =>
                {
                    chart.Axis(AxisPosition.Bottom, "Clearness index Kt (–)", cloud.X.Min, cloud.X.Max, 0.2);
                    chart.Axis(AxisPosition.Left, "Diffuse fraction DHI / GHI (–)", cloud.Y.Min, cloud.Y.Max, 0.2);
                    chart.Cloud(cloud, Chart.Slate, "Failed or under a fault");
                    foreach ((string name, (OxyColor colour, LineStyle style)) in curves.Zip(Pens))
                    {
                        chart.Line(name, Curve(DiffuseModels.Create(name, seconds)), colour, 1.6, style);
                    }
                });
            }

            string derived = summary.All[Component.Dhi.Channel].Coverage.Exists ? "" : "DHI is derived from GHI and DNI. ";
            html.Add($"""</div><p class="note">{derived}The curves are published models of Kt alone, over their valid range. Where points are many, darker means more, on a logarithmic scale.</p>""");
        });
        return true;
    }

    public static bool WriteRanking(Html html, ModelRanking? ranking, bool qc)
    {
        if (ranking is not { Scores: [ModelScore best, ..] })
        {
            return false;
        }

        string[] headings = ["Model", "RMSE", "MBE", "nRMSE (%)", "nMBE (%)"];
        string[][] rows = [.. ranking.Scores.Select((score, index) => new[]
        {
            FormattableString.Invariant($"{index + 1}.\u00a0{score.Name}"),
            Html.Number(score.Errors.Rmse, "0.000"),
            Html.Number(score.Errors.Mbe, "0.000"),
            Html.Number(100 * score.Errors.NormalisedRmse, "0.0"),
            Html.Number(100 * score.Errors.NormalisedMbe, "0.0"),
        })];
        html.Section("ranking", "Model ranking", () =>
        {
            html.Table(headings, rows.Take(MostUnfolded));
            if (rows.Length > MostUnfolded)
            {
                html.Folded($"The other {Html.Count(rows.Length - MostUnfolded, "model")}", () => html.Table(headings, rows.Skip(MostUnfolded)));
            }

            html.Add($"""
                <p class="note">Errors in the hourly diffuse fraction, model less measurement, over {Html.Count(best.Errors.Count, "hour")}{(qc ? " that passed quality control" : ", whatever their quality")}.
                {(best.Errors.Count < 100 ? "So few hours say little about the site." : "")} {(ranking.Notes.Count > 0 ? $"Note: {string.Join("; ", ranking.Notes)}." : "")}</p>
                """);
        });
        return true;
    }

    private static List<(double X, double Y)> Curve(DiffuseModel model) =>
        [.. Enumerable.Range(0, 121).Select(step => step / 100.0).Where(kt => kt <= model.MaxKt).Select(kt => (kt, model.DiffuseFraction(new Predictors { Kt = kt })))];
}
