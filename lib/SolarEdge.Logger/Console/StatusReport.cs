using SolarEdge.Solar;

namespace SolarEdge.Logger;

/// <summary><c>status</c>, <c>live</c> and <c>model</c>.</summary>
internal static class StatusReport
{
    private const int LabelWidth = 10;

    public static string Duration(long milliseconds)
    {
        long seconds = milliseconds / 1000;
        return seconds < 120 ? seconds.ToString() + " s"
            : seconds < 7200 ? (seconds / 60).ToString() + " min"
            : seconds < 2 * Calendar.SecondsPerDay ? (seconds / 3600).ToString() + " h"
            : (seconds / Calendar.SecondsPerDay).ToString() + " days";
    }

    public static void Write(Parts parts, Terminal terminal)
    {
        StationSettings settings = parts.Settings.Current;
        Row(terminal, "station", settings.Get("station") + (settings.Has("board") ? " on " + settings.Get("board") : ""));
        Row(terminal, "site", parts.Sampler.Wanted.Models.Site == null ? "not set" : settings.Get("latitude") + " N, " + settings.Get("longitude") + " E, " + settings.Get("elevation") + " m");
        Row(terminal, "time", TimeCommands.Describe(parts.Time));
        Row(terminal, "uptime", Duration(parts.Time.Uptime.NowMs()) + ", started by " + EventText.Causes.TextOf((int)parts.Restart.Cause) + ", "
            + parts.Device.Restarts.ToString() + " restarts, " + parts.Sampler.Overruns.ToString() + " overruns, " + parts.Board.System.FreeMemoryBytes().ToString() + " bytes free");
        WriteLive(parts, terminal);
        string stored = "";
        for (int table = 0; table < Tables.Count; table++)
        {
            SegmentLog log = parts.Journal[(Table)table];
            stored += (log.NextSequence - log.FirstSequence).ToString() + " " + Tables.Names.TextOf(table) + "s, ";
        }

        Row(terminal, "journal", (parts.Journal.IsOpen ? stored : "cannot be opened, ") + parts.Waiting.Count.ToString() + " minutes waiting");
        Row(terminal, "network", parts.Uplink.Status);
        Row(terminal, "delivery", (parts.Delivery.Backlog - parts.Delivery.Unreported).ToString() + " to send, "
            + (parts.Journal.Cursors.Overwritten + parts.Delivery.Unreported).ToString() + " overwritten unsent, " + parts.Journal.Cursors.Damaged.ToString() + " damaged");
        foreach (string problem in parts.Problems)
        {
            Row(terminal, "problem", problem);
        }

        if (parts.Settings.HasChanges)
        {
            Row(terminal, "settings", "changed but not saved");
        }
    }

    public static void WriteLive(Parts parts, Terminal terminal)
    {
        Instruments instruments = parts.Instruments;
        for (int channel = 0; channel < Fields.Channels; channel++)
        {
            Row(terminal, Channel.Names.TextOf(channel), Reading(parts, channel));
        }

        if (instruments.Air != null)
        {
            Row(terminal, "air", instruments.HasAir
                ? TextBuffer.Format(instruments.Air.Celsius, 1) + " C, " + TextBuffer.Format(instruments.Air.HumidityPercent, 0) + " %"
                : "fault: " + EventText.Faults.TextOf((int)instruments.AirHealth.Fault));
        }

        if (instruments.SupplyMillivolts >= 0)
        {
            Row(terminal, "supply", TextBuffer.Format(instruments.SupplyMillivolts / 1000.0, 2) + " V");
        }
    }

    /// <summary>The fault of a channel's latest sample, or one that only the test at the end of the last minute could see.</summary>
    public static SensorFault FaultNow(Parts parts, int index)
    {
        Channel channel = parts.Instruments.Channels[index];
        int counts = parts.Sampler.Latest(index);
        SensorFault fault = channel.Health.Fault is SensorFault.Stuck or SensorFault.Open ? channel.Health.Fault : Sensor.FaultOf(counts);
        bool implausible = counts >= Sensor.LowestReading && (counts < channel.Calibration!.LowestCounts || counts > channel.Calibration.HighestCounts);
        return fault == SensorFault.None && implausible ? SensorFault.OutOfRange : fault;
    }

    public static string Reading(Parts parts, int index)
    {
        Channel channel = parts.Instruments.Channels[index];
        Calibration? calibration = channel.Calibration;
        if (calibration == null)
        {
            return parts.Sampler.Wanted.Calibrations[index] == null ? "off" : "starts with the next minute";
        }

        int counts = parts.Sampler.Latest(index);
        SensorFault fault = FaultNow(parts, index);
        Sensor sensor = channel.Sensor!;
        string volts = counts < Sensor.LowestReading || sensor.FullScaleMicrovolts == 0 ? ""
            : " (" + TextBuffer.Format(sensor.ZeroMicrovolts + sensor.UnitsPerCount * counts, 1) + " uV)";
        return (fault != SensorFault.None ? "fault: " + EventText.Faults.TextOf((int)fault)
            : counts == Sensor.NoSample ? "no sample yet"
            : TextBuffer.Format(calibration.AtZero + calibration.PerCount * counts, 1) + " W/m2") + volts;
    }

    public static void WriteModels(Setup setup, Terminal terminal)
    {
        SiteModels models = setup.Models;
        SiteLearner? learner = setup.Learner;
        Row(terminal, "minute", models.Minute.Name);
        Row(terminal, "hour", models.Hour.Name);
        Row(terminal, "day", models.Day.Name);
        Row(terminal, "clear sky", models.ClearSky.Name);
        Row(terminal, "learned", learner == null ? "off" : (learner.InUse ? "in use for all three, " : "not in use, ") + learner.ScoredMinutes.ToString() + " minutes learned from");
        if (learner != null && learner.ScoredMinutes > 0)
        {
            Row(terminal, "rmse", "learned " + TextBuffer.Format(learner.RmseLearned, 4) + ", " + models.Minute.Name + " " + TextBuffer.Format(learner.RmsePublished, 4));
            Row(terminal, "evora", double.IsNaN(learner.EvoraA) ? "too few good hours for a refit"
                : "refitted a b N = " + TextBuffer.Format(learner.EvoraA, 3) + " " + TextBuffer.Format(learner.EvoraB, 3) + " " + TextBuffer.Format(learner.EvoraN, 2));
        }
    }

    private static void Row(Terminal terminal, string label, string text)
    {
        terminal.WriteLine(Strings.Pad(label, LabelWidth) + text);
    }
}
