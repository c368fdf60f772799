namespace SolarEdge.Solar;

/// <summary>
/// Finds cloudless periods in one-minute GHI by comparing a sliding window with a clear-sky curve (Reno and Hansen 2016).
/// Every minute of a clear window is clear, so a minute's verdict is final nine minutes later.
/// </summary>
public sealed class ClearPeriods
{
    /// <summary>The window's length.</summary>
    public const int WindowMinutes = 10;

    /// <summary>
    /// Multiplies the clear-sky values that are added from now on. The paper sets it to Σ(ghi × clear) / Σ(clear²) over
    /// the clear minutes of one pass, and repeats the pass until it settles.
    /// </summary>
    public double Scale = 1;

    private const int WholeWindow = (1 << WindowMinutes) - 1;

    private readonly double[] _measured = new double[WindowMinutes];
    private readonly double[] _clear = new double[WindowMinutes];

    // How much longer the measured line is than the clear one, on the step that leads to each minute.
    private readonly double[] _excessLength = new double[WindowMinutes];
    private long _time;
    private int _newest;
    private int _run;
    private int _verdicts;

    /// <summary>Ends the window, as a gap does.</summary>
    public void Reset() => _run = _verdicts = 0;

    /// <summary>Adds a minute, and returns whether the window that ends with it is clear. No window spans a gap.</summary>
    /// <param name="time">The minute's stamp, in Unix seconds.</param>
    /// <param name="ghi">Measured GHI in W/m², or NaN.</param>
    /// <param name="ghiClear">Clear-sky GHI in W/m².</param>
    public bool Add(long time, double ghi, double ghiClear)
    {
        long elapsed = time - _time;
        _time = time;
        _verdicts = elapsed > 0 && elapsed < 60 * WindowMinutes ? (_verdicts << (int)(elapsed / 60)) & WholeWindow : 0;
        if (!Real.IsFinite(ghi + ghiClear))
        {
            _run = 0;
            return false;
        }

        double clear = Scale * ghiClear;
        int newest = _newest;
        double step = ghi - _measured[newest];
        double clearStep = clear - _clear[newest];
        _newest = newest = (newest + 1) % WindowMinutes;
        _measured[newest] = ghi;
        _clear[newest] = clear;

        // A step that differs by 8 W/m² fails every window that holds it, so the count starts again, as it does all night.
        if (_run == 0 || elapsed != 60 || step - clearStep >= 8 || clearStep - step >= 8 || (clear <= 0 && clearStep == 0))
        {
            _run = 1;
            return false;
        }

        _excessLength[newest] = Real.Sqrt(step * step + 1) - Real.Sqrt(clearStep * clearStep + 1);
        if (_run < WindowMinutes)
        {
            _run++;
        }

        if (_run < WindowMinutes || !WindowIsClear())
        {
            return false;
        }

        _verdicts = WholeWindow;
        return true;
    }

    /// <summary>Whether a minute, 0 to 9 minutes before the last one added, has been in a clear window so far.</summary>
    public bool IsClear(int minutesAgo) => minutesAgo >= 0 && minutesAgo < WindowMinutes && ((_verdicts >> minutesAgo) & 1) != 0;

    private bool WindowIsClear()
    {
        const int Steps = WindowMinutes - 1;
        double[] measured = _measured;
        double[] clearSky = _clear;
        double[] excessLength = _excessLength;
        int i = (_newest + 1) % WindowMinutes;
        double first = measured[i];
        double last = first;
        double sum = first;
        double max = first;
        double clearSum = clearSky[i];
        double clearMax = clearSum;
        double excess = 0;
        double squares = 0;
        for (int n = 0; n < Steps; n++)
        {
            i = i == Steps ? 0 : i + 1;
            double ghi = measured[i];
            double clear = clearSky[i];
            sum += ghi;
            clearSum += clear;
            max = ghi > max ? ghi : max;
            clearMax = clear > clearMax ? clear : clearMax;
            excess += excessLength[i];
            squares += (ghi - last) * (ghi - last);
            last = ghi;
        }

        double slopeVariance = (squares - (last - first) * (last - first) / Steps) / (Steps - 1);
        double slopeLimit = 0.005 * sum / WindowMinutes;
        return clearSum > 0
            && Real.Abs(sum - clearSum) < 75 * WindowMinutes
            && Real.Abs(max - clearMax) < 75
            && excess > -5 && excess < 10
            && sum > 0 && slopeVariance < slopeLimit * slopeLimit;
    }
}
