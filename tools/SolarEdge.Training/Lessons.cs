using SolarEdge.Solar;

namespace SolarEdge.Training;

/// <summary>
/// What one station teaches: the inputs and diffuse fractions of its sound minutes, from copies of its record with other sensors
/// and other air. Eight stations are few, and without the copies a network learns to tell them apart and not their skies.
/// </summary>
internal sealed class Lessons
{
    /// <summary>The numbers of a lesson: the inputs, then the diffuse fraction.</summary>
    public const int Width = FlickerModel.Inputs + 1;

    // A short record is copied more often, so that it too meets many sensors.
    private const int MinCopies = 8;
    private const int MinCopiedDays = 600;
    private const double KeptShare = 0.25;

    // A spell has one sensor, ground and season, and begins with a cold start.
    private const double SpellDays = 25;
    private const double MaxGainError = 0.05;
    private const double SnowShare = 0.25;
    private const double MaxSnowGain = 0.5;

    // Snow lies only on days whose sun stays below this, and haze is added only to the others.
    private const double MaxWinterCosZenith = 0.65;

    // These are drawn for each day.
    private const double NoisyShare = 0.2;
    private const double MaxNoise = 4;
    private const double HazyShare = 0.5;
    private const double MaxHazeDepth = 0.08;

    private const double MinutesBetweenRestarts = 1000;

    private readonly List<float> _rows = [];
    private int _spells;

    public Lessons(Series series, int seed)
    {
        Series = series;
        Dice dice = new(seed);
        int copies = Math.Max(MinCopies, MinCopiedDays / series.Days.Length);
        for (int copy = 0; copy < copies; copy++)
        {
            AddCopy(dice);
        }

        Minutes = Count / (copies * KeptShare);
    }

    public Series Series { get; }

    public int Count => _rows.Count / Width;

    /// <summary>About how many measured minutes are behind the lessons.</summary>
    public double Minutes { get; }

    public ReadOnlySpan<float> this[int index] => System.Runtime.InteropServices.CollectionsMarshal.AsSpan(_rows).Slice(index * Width, Width);

    private void AddCopy(Dice dice)
    {
        Predictors p = new();
        ThrelkeldJordan clearSky = new();
        double[] inputs = [];
        StandIn? model = null;
        (double gain, double snow, int season) = (1, 0, 1);
        foreach (Day day in Series.Days)
        {
            if (model is null || dice.Next() * SpellDays < 1)
            {
                model = new StandIn(x => (inputs = x)[0]);

                // Multiples of irrational numbers cover the ranges more evenly than chance does.
                _spells++;
                gain = 1 + (MaxGainError * ((2 * (_spells * 0.6180339887 % 1)) - 1));
                snow = MaxSnowGain * Math.Max(0, 1 - (_spells * 0.4142135624 % 1 / SnowShare));

                // Engerer2's clear sky has the seasons of the north, which must not give the station away.
                season = 1 + (int)(365 * dice.Next());
            }

            double noise = dice.Next() < NoisyShare ? MaxNoise * Real.Sqrt(dice.Next()) : 0;
            double haze = dice.Next() < HazyShare ? MaxHazeDepth * dice.Next() : 0;
            bool isWinter = day.Minutes.Max(minute => minute.CosZenith) < MaxWinterCosZenith;
            double distance = 1 + (0.033 * Real.Cos(2 * Real.Pi * season / 365));
            foreach (Minute minute in day.Minutes.Where(minute => minute.Zenith <= Clearness.LowSunZenith))
            {
                if (dice.Next() * MinutesBetweenRestarts < 1)
                {
                    model.Memory.Forget();
                }

                (double ghi, double kd) = UnderOtherAir(minute, isWinter ? 0 : haze, isWinter ? snow : 0);
                double clear = clearSky.Global(season, minute.CosZenith) * minute.DniExtra / (Sun.SolarConstant * distance);
                Series.Fill(p, minute, (gain * ghi) + (noise > 0 ? noise * dice.Normal() : 0), clear);
                model.Estimate(p, out _);
                if (dice.Next() < KeptShare && day.IsSound && minute.IsScorable && !minute.Fails)
                {
                    Array.ForEach(inputs, input => _rows.Add((float)input));
                    _rows.Add((float)kd);
                }
            }
        }
    }

    // Haze takes from the beam, and most of that still arrives as diffuse light. A bright ground adds diffuse light, most under cloud.
    private static (double Ghi, double Kd) UnderOtherAir(in Minute minute, double haze, double snow)
    {
        double beam = minute.Dhi < minute.Ghi ? minute.Ghi - minute.Dhi : 0;
        double scattered = haze > 0 ? beam * (1 - Real.Exp(-haze / (minute.CosZenith + 0.03))) : 0;
        double ghi = minute.Ghi - (scattered * (0.45 - (0.25 * minute.CosZenith)));
        beam -= scattered;
        ghi += snow * (ghi - (0.75 * beam));
        return (ghi, 1 - (beam / Math.Max(ghi, 1)));
    }
}
