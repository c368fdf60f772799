using SolarEdge.Solar;

namespace SolarEdge.Logger;

/// <summary>
/// Looks for a run of identical samples that is far longer than is usual for this sensor, whose converter cannot test itself.
/// It sees only the runs at a minute's two ends, which costs next to nothing.
/// </summary>
internal sealed class SampleWatch
{
    // In samples. A digital sensor has to earn the name of noisy, which takes it about 100 minutes from the start.
    private const double FirstUsual = 11, NoisyUsual = 9, LeastUsual = 2, MostUsual = 450;
    private const double FadePerMinute = 0.998;

    // A sensor that comes back from a fault leaps. One that was only quiet moves on by no more than this, in W/m² or in counts.
    private const double SmallStep = 2;

    // No sky goes from dead calm to a step of this many W/m² between two samples that are a second or two apart.
    private const double Leap = 100;
    private const int CloseSamples = 30;

    // The longest run of late. The sky adds noise of its own, so darkness has another.
    private double _usualInLight;
    private double _usualInDark;
    private int _level;
    private int _run;
    private bool _goesNegative;

    public SampleWatch(bool noisy) => _usualInLight = _usualInDark = noisy ? NoisyUsual : FirstUsual;

    public enum Verdict
    {
        Sound, Steady, Stuck,
    }

    public Verdict Judge(Statistics readings)
    {
        if (readings.Count == 0)
        {
            return Verdict.Sound;
        }

        Calibration calibration = readings.Calibration;
        _goesNegative |= readings.LowestCounts < 0;
        int length = readings.RunAtEnd(false, out int level, out int next);
        Verdict first = Extend(calibration, level, length);
        if (length == readings.Count)
        {
            return first;
        }

        // A run that could pass for darkness or cloud is given away by its end, which spoils this minute.
        if (first == Verdict.Sound && IsTooLong(_run, IsDark(calibration) ? _usualInDark : _usualInLight)
            && readings.Count >= CloseSamples && Real.Abs(((double)next - _level) * calibration.PerCount) > Leap)
        {
            first = Verdict.Steady;
        }

        End(calibration, next);
        length = readings.RunAtEnd(true, out level, out _);
        Verdict last = Extend(calibration, level, length);
        ref double usual = ref IsDark(calibration) ? ref _usualInDark : ref _usualInLight;
        usual = Real.Max(LeastUsual, usual * FadePerMinute);
        return first > last ? first : last;
    }

    // Runs of noise are geometric, so one of four times the longest among hundreds does not come by chance.
    private static bool IsTooLong(int run, double usual) => run >= 4 * usual + 4;

    private Verdict Extend(Calibration calibration, int level, int length)
    {
        if (level != _level)
        {
            End(calibration, level);
        }

        _level = level;
        _run += length;
        bool dark = IsDark(calibration);
        double usual = dark ? _usualInDark : _usualInLight;

        // Some radiometers give 0 for anything less.
        return !IsTooLong(_run, usual) || (level == 0 && !_goesNegative) ? Verdict.Sound
            : usual <= NoisyUsual ? Verdict.Stuck
            : dark ? Verdict.Sound : Verdict.Steady;
    }

    private void End(Calibration calibration, int next)
    {
        ref double usual = ref IsDark(calibration) ? ref _usualInDark : ref _usualInLight;
        if (!IsTooLong(_run, usual))
        {
            usual = Real.Max(usual, Real.Min(_run, MostUsual));
        }
        else if (Real.Abs((double)next - _level) * Real.Min(1, calibration.PerCount) <= SmallStep)
        {
            // By night a stuck sensor comes back by a small step too, so a noisy one at first loses only its name.
            usual = usual <= NoisyUsual ? FirstUsual : Real.Min(_run, MostUsual);
        }

        _run = 0;
    }

    private bool IsDark(Calibration calibration) => calibration.Irradiance(_level) <= SensorWatch.DarkTenths / 10.0;
}
