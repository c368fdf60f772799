using SolarEdge.Solar;

namespace SolarEdge.Analysis;

/// <summary>The ratios of a sensor's signal to the reference irradiance in the samples that were kept.</summary>
/// <param name="Mean">Their mean.</param>
/// <param name="Deviation">Their sample standard deviation; NaN with fewer than two.</param>
/// <param name="Samples">How many were kept.</param>
/// <param name="Rejected">How many were too far from their series' ratio.</param>
public sealed record SignalRatio(double Mean, double Deviation, int Samples, int Rejected);

/// <summary>
/// A sensor's sensitivity by the ratio method of ISO 9847:1992. Samples form a series for each clock hour. Those more than
/// 2 % from their series' ratio of sums are dropped, again and again until none is.
/// </summary>
/// <param name="site">Where both sensors stand.</param>
public sealed class FieldCalibration(Site site)
{
    /// <summary>Samples count while the zenith angle is below this, in degrees.</summary>
    public const double MaxZenith = 80;

    /// <summary>Samples count from this reference irradiance in W/m², below which zero offsets spoil the ratio.</summary>
    public const double MinReference = 100;

    private const double Tolerance = 0.02;
    private const int SeriesSeconds = 3600;

    private readonly SunInterval _sun = new(site);
    private readonly List<(double Signal, double Reference)> _open = [];
    private readonly List<(long End, SignalRatio Ratio)> _series = [];
    private long _openEnd;

    /// <summary>Each finished series, with its end in Unix seconds.</summary>
    public IReadOnlyList<(long End, SignalRatio Ratio)> Series => _series;

    /// <summary>Adds the next sample: the means over an interval that ends at <paramref name="end"/>. NaN is missing.</summary>
    public void Add(long end, int seconds, double signal, double reference)
    {
        long seriesEnd = (end + SeriesSeconds - 1) / SeriesSeconds * SeriesSeconds;
        if (seriesEnd != _openEnd)
        {
            CloseSeries();
            _openEnd = seriesEnd;
        }

        _sun.Set(end - (seconds / 2), 0);
        if (_sun.Zenith < MaxZenith && reference >= MinReference && double.IsFinite(signal + reference))
        {
            _open.Add((signal, reference));
        }
    }

    /// <summary>Ends the last series, and gives the ratio over all samples that were kept.</summary>
    public SignalRatio Finish()
    {
        CloseSeries();
        SignalRatio[] kept = [.. _series.Select(series => series.Ratio).Where(ratio => ratio.Samples > 0)];
        int samples = kept.Sum(ratio => ratio.Samples);
        double mean = kept.Sum(ratio => ratio.Mean * ratio.Samples) / samples;
        double within = kept.Where(ratio => ratio.Samples > 1).Sum(ratio => (ratio.Samples - 1) * ratio.Deviation * ratio.Deviation);
        double between = kept.Sum(ratio => ratio.Samples * (ratio.Mean - mean) * (ratio.Mean - mean));
        return new SignalRatio(mean, Deviation(within + between, samples), samples, _series.Sum(series => series.Ratio.Rejected));
    }

    private static double Deviation(double squares, int samples) => samples > 1 ? Math.Sqrt(squares / (samples - 1)) : double.NaN;

    private void CloseSeries()
    {
        int taken = _open.Count;
        if (taken == 0)
        {
            return;
        }

        double ratio;
        do
        {
            ratio = _open.Sum(sample => sample.Signal) / _open.Sum(sample => sample.Reference);
        }
        while (_open.RemoveAll(sample => Math.Abs((sample.Signal / sample.Reference) - ratio) > Tolerance * Math.Abs(ratio)) > 0);

        double[] ratios = [.. _open.Select(sample => sample.Signal / sample.Reference)];
        double mean = ratios.Sum() / ratios.Length;
        _series.Add((_openEnd, new SignalRatio(mean, Deviation(ratios.Sum(r => (r - mean) * (r - mean)), ratios.Length), ratios.Length, taken - ratios.Length)));
        _open.Clear();
    }
}
