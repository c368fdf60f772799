using SolarEdge.Logger.Hardware;
using SolarEdge.Solar;

namespace SolarEdge.Logger;

/// <summary><c>live</c>, <c>model</c>, <c>clean</c> and <c>bench</c>: looking at the sampler, and asking things of it.</summary>
internal sealed class SamplerCommands
{
    private readonly Sampler _sampler;
    private readonly Instruments _instruments;
    private readonly IClock _clock;

    public SamplerCommands(Sampler sampler, Instruments instruments, IClock clock)
    {
        _sampler = sampler;
        _instruments = instruments;
        _clock = clock;
    }

    public int Overruns => _instruments.Overruns;

    public bool Measures => _sampler.Setup.Measures;

    /// <summary>The fault of a channel's latest sample, or one that only the end of the last minute could show.</summary>
    public static SensorFault FaultNow(Channel channel, Calibration calibration, int counts)
    {
        SensorFault fault = channel.Health.Fault is SensorFault.Stuck or SensorFault.Open ? channel.Health.Fault : Sensor.FaultOf(counts);
        bool implausible = counts >= Sensor.LowestReading && (counts < calibration.LowestCounts || counts > calibration.HighestCounts);
        return fault == SensorFault.None && implausible ? SensorFault.OutOfRange : fault;
    }

    public static string Describe(Channel channel, Calibration calibration, int counts)
    {
        SensorFault fault = FaultNow(channel, calibration, counts);
        Sensor sensor = channel.Sensor!;
        string volts = counts < Sensor.LowestReading || sensor.IsDigital ? ""
            : " (" + TextBuffer.Format(sensor.ZeroMicrovolts + sensor.UnitsPerCount * counts, 1) + " uV)";
        return (fault != SensorFault.None ? "fault: " + Words.TextOf(EventText.Faults, (int)fault)
            : counts == Sensor.NoSample ? "no sample yet"
            : TextBuffer.Format(calibration.Irradiance(counts), 1) + " W/m2") + volts;
    }

    public string? Clean(Terminal terminal)
    {
        _sampler.RequestCleaning();
        return terminal.Done("cleaning logged; this minute and the next " + _sampler.Setup.CleaningMinutes.ToString() + " are flagged");
    }

    public string? Bench(Terminal terminal, out ConsoleJob? job)
    {
        var timer = new TickTimer(_clock);
        _sampler.RequestTiming(timer);
        job = new BenchJob(timer);
        return terminal.Done("timing " + TickTimer.WantedTicks.ToString() + " ticks; daylight costs more than night");
    }

    public string? WriteLive(Terminal terminal)
    {
        for (int i = 0; i < Channels.Count; i++)
        {
            Channel channel = _instruments.Radiometers[i];
            Calibration? calibration = channel.Calibration;
            terminal.WriteRow(Channels.NameOf(i), calibration != null ? Describe(channel, calibration, channel.Latest)
                : _sampler.Setup.Calibrations[i] == null ? "off" : "starts with the next minute");
        }

        if (_instruments.Air != null)
        {
            terminal.WriteRow("air", _instruments.HasAir
                ? TextBuffer.Format(_instruments.Air.Celsius, 1) + " C, " + TextBuffer.Format(_instruments.Air.HumidityPercent, 0) + " %"
                : "fault: " + Words.TextOf(EventText.Faults, (int)_instruments.AirHealth.Fault));
        }

        if (_instruments.SupplyMillivolts >= 0)
        {
            terminal.WriteRow("supply", TextBuffer.Format(_instruments.SupplyMillivolts / 1000.0, 2) + " V");
        }

        return null;
    }

    public string? WriteModels(Terminal terminal)
    {
        Setup setup = _sampler.Setup;
        SiteModels models = setup.Models;
        SiteLearner? learner = setup.Learning?.Learner;
        terminal.WriteRow("minute", models.Minute.Name);
        terminal.WriteRow("hour", models.Hour?.Name ?? "sum of its minutes");
        terminal.WriteRow("day", models.Day?.Name ?? "sum of its hours");
        terminal.WriteRow("clear sky", models.ClearSky.Name);
        terminal.WriteRow("learned", learner == null ? "off" : (learner.InUse ? "in use for all three, " : "not in use, ") + learner.ScoredMinutes.ToString() + " minutes learned from");
        if (learner != null && learner.ScoredMinutes > 0)
        {
            terminal.WriteRow("rmse", "learned " + TextBuffer.Format(learner.RmseLearned, 4) + ", " + models.Minute.Name + " " + TextBuffer.Format(learner.RmsePublished, 4));
            terminal.WriteRow("evora", double.IsNaN(learner.EvoraA) ? "too few good hours for a refit"
                : "refitted a b N = " + TextBuffer.Format(learner.EvoraA, 3) + " " + TextBuffer.Format(learner.EvoraB, 3) + " " + TextBuffer.Format(learner.EvoraN, 2));
        }

        return null;
    }
}
