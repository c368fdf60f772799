namespace SolarEdge.Simulator;

/// <summary>
/// Misleads the station about the time. A single wrong answer excuses nothing. A source that is wrong every time it is asked
/// cannot be seen through, so stamps may be out by as much until the station has had an hour with a truthful server.
/// </summary>
internal sealed class ClockFaults : FaultSource
{
    private const int MostDriftPpm = 40;

    private int _lieSeconds;
    private long _truthfulSince;

    public ClockFaults(FaultScene scene)
        : base(scene, FaultKinds.Clock, 6)
    {
        Board.Clock.SetDrift(Chance.Between(-MostDriftPpm, MostDriftPpm));
        Board.Clock.UptimeAtStartMs = int.MaxValue - Chance.Below(3 * Hour * 1000);
        scene.Agenda.Every(Minute, NoteError);
    }

    protected override long Strike()
    {
        SimulatedClock clock = Board.Clock;
        int sign = OneIn(2) ? 1 : -1;
        switch (Chance.Below(Board.Rtc is null ? 6 : 8))
        {
            case 0 or 1:
                clock.BogusAnswers = 1 + Chance.Below(3);
                clock.RequestNetworkTime();
                return 0;
            case 2 or 3:
                // Two that agree within minutes would be a server that lies, which is the case below.
                clock.StepSystemTime(sign * 1000L * (5 + Duration(1, 100_000_000)));
                return 10 * Minute;
            case 4:
                clock.SetDrift(Chance.Between(-MostDriftPpm, MostDriftPpm));
                clock.UptimeAtStartMs = (OneIn(2) ? int.MaxValue : -1) - Chance.Below(3 * Hour * 1000);
                return 0;
            case 5:
                clock.SntpErrorMs = sign * Lie();
                clock.RequestNetworkTime();
                return For(Duration(5 * Minute, 2 * Hour), () => clock.SntpErrorMs = 0);
            case 6:
                Board.Rtc!.LoseTime();
                return CutPower(Duration(5, 10 * Minute));
            default:
                Board.Rtc!.ErrorMs = sign * Lie();
                return CutPower(Duration(5, 10 * Minute));
        }
    }

    private long Lie()
    {
        int seconds = Duration(1, 10 * Minute);
        _lieSeconds = Math.Max(_lieSeconds, seconds + 1);
        _truthfulSince = Now;
        NoteError();
        return seconds * 1000L + Chance.Below(1000);
    }

    private void NoteError()
    {
        SimulatedClock clock = Board.Clock;
        if (!Scene.Runner.IsOn || !Board.Network.WifiUp || clock.SntpErrorMs != 0 || clock.BogusAnswers > 0)
        {
            _truthfulSince = Now;
        }

        _truthfulSince = Math.Max(_truthfulSince, Scene.Runner.StartedMs / 1000);
        _lieSeconds = Now - _truthfulSince > Hour + 10 * Minute ? 0 : _lieSeconds;

        // Without an RTC there is nothing but the crystal between two answers.
        long unaidedMs = Board.Rtc is null && clock.LastSntpMs > 0 ? clock.TrueMs - clock.LastSntpMs : 0;
        History.Mislead(Now, _lieSeconds + (int)Math.Round(unaidedMs * MostDriftPpm / 1e9));
    }
}
