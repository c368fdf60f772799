using SolarEdge.Solar;

namespace SolarEdge.Training;

/// <summary>How a network does at one station: as it is, with a worse sensor, and with site learning.</summary>
internal sealed class Exam(Series series, Network network)
{
    private const double Noise = 3;
    private const double GainError = 0.04;

    public Scores Plain { get; } = new(series, network.NewModel());

    /// <summary>The minutes' RMSE over Engerer2's, when both are given GHI with 3 W/m² of noise.</summary>
    public double NoisyRatio => new Scores(series, network.NewModel(), noise: Noise).MinuteRatio;

    /// <summary>The same with GHI 4 % high or low, whichever is worse.</summary>
    public double GainRatio => Math.Max(
        new Scores(series, network.NewModel(), gain: 1 + GainError).MinuteRatio, new Scores(series, network.NewModel(), gain: 1 - GainError).MinuteRatio);

    /// <summary>The same on the even days, with a site learner that was taught on the odd ones, as in <c>solaredge fit</c>.</summary>
    public double LearnedRatio()
    {
        DiffuseModel model = network.NewModel();
        DiffuseModel engerer = DiffuseModels.Create("engerer2", 60);
        SiteLearner learner = new(model);
        ErrorStatistics learned = new();
        ErrorStatistics plain = new();
        Predictors p = new();
        foreach (bool teaching in (bool[])[true, false])
        {
            foreach ((Day day, Minute minute) in series.Days.SelectMany(day => day.Minutes, (day, minute) => (day, minute)))
            {
                series.Fill(p, minute, minute.Ghi, minute.GhiClear);
                double kd = learner.Observe(p, model.Estimate(p, out _));
                bool counts = series.Counts(day) && minute.IsScorable && teaching == (day.Date.Day % 2 == 1);
                if (counts && teaching)
                {
                    learner.Learn(minute.Kd);
                }
                else if (counts)
                {
                    learned.Add(kd, minute.Kd);
                    plain.Add(engerer.Estimate(p, out _), minute.Kd);
                }
            }

            learner.Solve();
        }

        return learned.Rmse / plain.Rmse;
    }
}
