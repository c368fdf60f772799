using System;

namespace SolarEdge.Solar;

/// <summary>
/// Watches a station's intervals for <see cref="StationFaults"/>. Enough evidence with none to the contrary raises a fault,
/// and clears it likewise. An interval that can show neither, for cloud or night, does not count.
/// </summary>
public sealed class FaultWatch
{
    /// <summary>The faults that hold now.</summary>
    public StationFaults Active;

    /// <summary>The faults that the last interval raised.</summary>
    public StationFaults Raised;

    /// <summary>The faults that the last interval cleared.</summary>
    public StationFaults Cleared;

    /// <summary>The faults of which the last interval was evidence, raised yet or not. Closure drift shows in no single one.</summary>
    public StationFaults Shown;

    // The faults by the number of their bit. GHI's are followed by the other channels'.
    private const int Tracker = 0, Shade = 1, Closure = 2, Swap = 3, Dead = 4, Spiking = 6, Count = 9;

    // The state is each fault's seconds of evidence for a change, then the minute at which those began, then each channel's last value.
    private const int Began = Count, Last = 2 * Count;

    private const int EvidenceSeconds = 12 * 60;
    private const int StormSeconds = 2 * 3600;
    private const int MendedSeconds = 30 * 60;
    private const int EasedSeconds = 5 * 3600;
    private const int SpikeSeconds = 6 * 3600;
    private const double SlowClosureSeconds = 4 * 3600;
    private const double QuickClosureSeconds = 600;

    // The cosines of the zenith angle with the sun 5° and 10° high.
    private const double LowSun = 0.087, HighSun = 0.174;

    private readonly int _stepSeconds;
    private readonly int[] _state = new int[Last + 3];
    private int _minute;
    private int _secondsSinceOff;
    private QualityTests _lastFailed;
    private double _lastIndex;
    private double _quickRatio = 1;

    /// <summary>Makes a watch for means over <paramref name="stepSeconds"/>, up to 3600.</summary>
    public FaultWatch(int stepSeconds = 60) => _stepSeconds = stepSeconds;

    /// <summary>GHI / (DNI cos Z + DHI), averaged over about the last four bright hours; 1 at first, and when a drift has ended.</summary>
    public double ClosureRatio { get; private set; } = 1;

    /// <summary>When the evidence began that has just raised or cleared one fault, in Unix seconds.</summary>
    public long Since(StationFaults fault)
    {
        int index = 0;
        while (index < Count - 1 && (int)fault >> index != 1)
        {
            index++;
        }

        return 60L * _state[Began + index];
    }

    /// <summary>Forgets all evidence, and drops any fault without clearing it.</summary>
    public void Reset()
    {
        Active = Raised = Cleared = Shown = StationFaults.None;
        Array.Clear(_state, 0, _state.Length);
        _lastFailed = QualityTests.None;
        _secondsSinceOff = 0;
        _lastIndex = 0;
        ClosureRatio = _quickRatio = 1;
    }

    /// <summary>Adds the next interval's measured means, in W/m². Pass NaN for a component that is missing. It finds no spikes.</summary>
    public void Add(SunInterval sun, double ghi, double dhi, double dni) => Add(sun, ghi, dhi, dni, QualityTests.None);

    /// <summary>The same with the tests that the interval <paramref name="failed"/>, less those that a zero offset explains.</summary>
    public void Add(SunInterval sun, double ghi, double dhi, double dni, QualityTests failed)
    {
        Raised = Cleared = Shown = StationFaults.None;
        _minute = (int)(sun.Start / 60);
        double mu = sun.MeanCosZenith;
        WatchSpikes(Leap(0, ghi), Leap(1, dhi), Leap(2, dni), failed, mu);
        if (mu < LowSun)
        {
            // Odd minutes of many days must not add up to an alarm.
            Array.Clear(_state, 0, Spiking);
            _lastIndex = 0;
            return;
        }

        bool hasGhi = !double.IsNaN(ghi);
        bool hasDhi = !double.IsNaN(dhi);
        bool hasDni = !double.IsNaN(dni);
        bool hasAll = hasGhi && hasDhi && hasDni;
        if (hasAll)
        {
            WatchSwap(sun, ghi, dhi, dni);
        }

        // Each fault makes nonsense of the tests after it, and already says what to do.
        if (hasGhi)
        {
            WatchDarkness(Dead, ghi, hasDhi && dhi > 50, mu);
        }

        if (hasDhi && !Stands(StationFaults.Swapped))
        {
            WatchDarkness(Dead + 1, dhi, hasGhi && ghi > 50, mu);
        }

        if (hasGhi && (hasDhi || hasDni) && !Stands(StationFaults.Swapped))
        {
            WatchTracker(sun, ghi, dhi, dni);
        }

        if (hasAll && !Stands(~StationFaults.ClosureDrift))
        {
            WatchClosure(ghi, dni * mu + dhi, dni, sun.Zenith);
        }
    }

    private bool Stands(StationFaults faults) => ((Active | Shown) & faults) != 0;

    private int Leap(int channel, double value)
    {
        int last = _state[Last + channel];
        return value > -1e6 && value < 1e6 ? (_state[Last + channel] = (int)value) - last : 0;
    }

    // A spike takes one channel alone beyond its limit or out of closure. By night the others need not keep still.
    private void WatchSpikes(int ghiLeap, int dhiLeap, int dniLeap, QualityTests failed, double mu)
    {
        int fresh = (int)(failed & ~_lastFailed);
        _lastFailed = failed;
        if (fresh == 0 && Active < StationFaults.GhiSpiking)
        {
            return;
        }

        double all = Real.Abs(ghiLeap) + Real.Abs(dhiLeap) + Real.Abs(dniLeap);
        for (int channel = 0; channel < 3; channel++)
        {
            int leap = channel == 0 ? ghiLeap : channel == 1 ? dhiLeap : dniLeap;
            bool spike = (mu == 0 || leap > 0.8 * all) && (Active & (StationFaults.Swapped | StationFaults.DiffuseUnshaded | StationFaults.DhiDead)) == 0
                && ((fresh & (3 << (2 * channel))) != 0 ? leap > 100 + 600 * mu : (fresh & (int)QualityTests.Closure) != 0 && leap > 400 && _stepSeconds == 60);
            int fault = Spiking + channel;
            bool active = ((int)Active & (1 << fault)) != 0;
            _state[fault] = active || _minute - _state[Began + fault] <= SpikeSeconds / 60 ? _state[fault] : 0;
            Weigh(fault, spike, active, active ? SpikeSeconds : 3 * _stepSeconds);
        }
    }

    // The readings must be impossible as they are, and close when they are exchanged, give or take two sensitivities.
    private void WatchSwap(SunInterval sun, double ghi, double dhi, double dni)
    {
        double mu = sun.MeanCosZenith;
        bool impossible = dhi > 1.1 * ghi + 50 || (dhi < 0.25 * ghi && ghi < 0.35 * sun.GhiExtra);
        if (ghi > 50 && (impossible || _state[Swap] > 0 || Stands(StationFaults.Swapped)))
        {
            double error = Real.Abs((dni * mu + dhi) / ghi - 1);
            double exchanged = Real.Abs((dhi * mu + dni) / ghi - 1);
            Weigh(Swap, impossible && dni > 20 && exchanged < 0.2 && error > 1.5 * exchanged, error < 0.1 && exchanged > 0.2, EvidenceSeconds);
        }

        // Under a high sun a swap can pass for any of these, which it now explains.
        for (int fault = Tracker; fault <= Dead + 1 && (Raised & StationFaults.Swapped) != 0; fault++)
        {
            _state[fault] = 0;
            Weigh(fault, false, fault is not (Swap or Dead), 0);
            ClosureRatio = _quickRatio = 1;
        }
    }

    // A storm can be as dark, but not for long, and not for one pyranometer alone.
    private void WatchDarkness(int fault, double value, bool otherSeesLight, double mu)
    {
        bool dark = mu > HighSun && value < (otherSeesLight ? 6 : 2) + 4 * mu;
        Weigh(fault, dark, value > 20, dark && !otherSeesLight ? StormSeconds : EvidenceSeconds);
    }

    private void WatchTracker(SunInterval sun, double ghi, double dhi, double dni)
    {
        double mu = sun.MeanCosZenith;
        bool hasDhi = !double.IsNaN(dhi) && !Stands(StationFaults.DhiDead);
        bool hasDni = !double.IsNaN(dni);
        bool noBeam = false;
        bool noShade = false;
        double index = 0;

        // A dim sky, or a strong beam and a shaded sensor, cannot be evidence, so most minutes need no clear sky.
        if (ghi > 0.24 * sun.GhiExtra && ((hasDni && dni < 150) || (hasDhi && dhi > 0.75 * ghi)))
        {
            // Haurwitz's clear sky has no settings, so a wrong turbidity cannot silence the watch.
            index = ghi / (1098 / Sun.SolarConstant * sun.GhiExtra * Real.Exp(-0.059 / mu));
            bool sunny = LooksSunny(index, mu, hasDni);

            // Where the third sensor bears witness to a beam, GHI need only be bright enough to rule out snow on its own dome.
            bool witnessed = hasDhi && hasDni && index > 0.6;
            double beamByShade = (ghi - dhi) / mu;
            noBeam = hasDni && ((sunny && dni < 15) || (witnessed && beamByShade > 250 && dni < 0.1 * beamByShade));
            noShade = hasDhi && ((sunny && dhi > 0.9 * ghi && (noBeam || !hasDni))
                || (witnessed && dni > 200 && dhi > 0.75 * ghi && beamByShade < 0.3 * dni));
        }

        _lastIndex = index;
        Weigh(Tracker, noBeam, hasDni && dni > 60, EvidenceSeconds);
        Weigh(Shade, noShade, hasDhi && ghi > 100 && dhi < 0.8 * ghi, EvidenceSeconds);
    }

    // With the sun low, thin cloud over snow is as bright as a clear sky, but it is not as steady. Such cloud
    // mostly lets a little beam through, so less care is needed where a pyrheliometer must read nothing as well.
    private bool LooksSunny(double index, double mu, bool hasDni)
    {
        double change = index - _lastIndex;
        double steady = _stepSeconds > 60 ? 0.03 : 0.01;
        if (mu > (hasDni ? 0.4 : 0.5))
        {
            return index > 0.8;
        }

        return mu > HighSun && index > (hasDni ? 0.83 : 0.9) && change < steady && change > -steady;
    }

    // A slow mean raises the drift. A quick one tells when it began, and when it is over, which a winter's sun must be able to show too.
    private void WatchClosure(double ghi, double sum, double dni, double zenith)
    {
        bool active = Stands(StationFaults.ClosureDrift);
        if (sum < (active ? 100 : 200) || zenith >= (active ? 82 : 75) || !Real.IsFinite(sum))
        {
            return;
        }

        // The limits keep a bird or a cleaning from outweighing an hour of sound minutes.
        double ratio = Real.Clamp(ghi / sum, 0.8, 1.2);
        ClosureRatio += (ratio - ClosureRatio) * _stepSeconds / (SlowClosureSeconds + _stepSeconds);
        _quickRatio += (ratio - _quickRatio) * _stepSeconds / (QuickClosureSeconds + _stepSeconds);
        double error = Real.Abs(_quickRatio - 1);
        _secondsSinceOff = error > 0.06 ? 0 : _secondsSinceOff + (active && dni > 200 ? _stepSeconds : 0);
        if (active)
        {
            // A mended sensor is right at once. A tilted one eases into being right for part of every day.
            bool sudden = _secondsSinceOff - _state[Closure] <= 2 * QuickClosureSeconds + _stepSeconds;
            Weigh(Closure, error > 0.04, error < 0.03 && dni > 200, sudden ? MendedSeconds : EasedSeconds);
            ClosureRatio = (Active & StationFaults.ClosureDrift) == 0 ? 1 : ClosureRatio;
        }
        else
        {
            Weigh(Closure, error > 0.04, error < 0.03, Real.Abs(ClosureRatio - 1) > 0.05 ? 0 : int.MaxValue);
        }

        Shown &= ~StationFaults.ClosureDrift;
    }

    private void Weigh(int index, bool faulty, bool sound, int secondsNeeded)
    {
        if (!faulty && !sound)
        {
            return;
        }

        var fault = (StationFaults)(1 << index);
        Shown |= faulty ? fault : 0;
        if (faulty == ((Active & fault) != 0))
        {
            _state[index] = 0;
            return;
        }

        _state[Began + index] = _state[index] == 0 ? _minute : _state[Began + index];
        _state[index] += _stepSeconds;
        if (_state[index] >= secondsNeeded)
        {
            _state[index] = 0;
            Active ^= fault;
            Raised |= fault & Active;
            Cleared |= fault & ~Active;
        }
    }
}
