using SolarEdge.Solar;

namespace SolarEdge.Logger;

/// <summary><c>time</c> and <c>sun</c>. Each returns null, or why it was refused.</summary>
internal sealed class TimeCommands
{
    private const int UnforcedStepSeconds = 600;

    private readonly TimeKeeper _time;
    private readonly Journal _journal;
    private readonly SettingsStore _settings;
    private readonly Caretaker _caretaker;

    public TimeCommands(TimeKeeper time, Journal journal, SettingsStore settings, Caretaker caretaker)
    {
        _time = time;
        _journal = journal;
        _settings = settings;
        _caretaker = caretaker;
    }

    public static string Describe(TimeKeeper time) =>
        time.IsTrusted
            ? IsoTime.Format(time.NowMs() / 1000) + ", from " + Words.TextOf(EventText.Sources, (int)time.Source) + " " + IsoTime.Duration((time.Uptime.NowMs() - time.SetAtMs) / 1000) + " ago"
            : "not set; minutes are kept, and dated when the time comes";

    public string? Time(string[] words, Terminal terminal)
    {
        if (words.Length > 1)
        {
            bool forced = words[words.Length - 1] == "force";
            int count = words.Length - (forced ? 2 : 1);
            string typed = count == 1 ? words[1] : count == 2 ? words[1] + " " + words[2] : "";
            long wanted = typed.Length > 11 ? IsoTime.Parse(typed) : -1;
            if (wanted < TimeKeeper.Earliest)
            {
                return "give the time in UTC, from 1980 to 2099, as 2024-06-21T12:00:00Z";
            }

            long step = wanted - _time.NowMs() / 1000;
            string? cost = StepBack.Cost(_journal, wanted) ?? (!_time.IsTrusted || step <= UnforcedStepSeconds ? null
                : "the open hour and day end here, and the stamps of " + IsoTime.Duration(step) + " stay unused");
            if (!forced && _time.IsTrusted && (step > UnforcedStepSeconds || step < -UnforcedStepSeconds))
            {
                return "that is " + IsoTime.Duration(step < 0 ? -step : step) + " from the station's time; if it is right and in UTC, add force" + (cost == null ? "" : ". The cost: " + cost);
            }

            if (!forced && _journal.LastTime(Table.Minute) - wanted > UnforcedStepSeconds)
            {
                return "that is before the newest record; if it is right and in UTC, add force. The cost: " + cost;
            }

            _time.SetFromConsole(wanted);
            _caretaker.KeepJournal();
            terminal.WriteLine(Describe(_time));
            return cost == null ? null : terminal.Done(cost);
        }

        return terminal.Done(Describe(_time));
    }

    public string? Sun(Terminal terminal)
    {
        SiteModels models = _settings.Models;
        if (models.Site == null || !_time.IsTrusted)
        {
            return models.Site == null ? "set latitude and longitude, and save" : "the time is not set; see help time";
        }

        long now = _time.NowMs() / 1000;
        var sun = new SunPosition(models.Site);
        sun.Set(now);
        int solarMinutes = (int)(60 * sun.SolarTime);
        terminal.WriteLine("time        " + IsoTime.Format(now));
        terminal.WriteLine("zenith      " + TextBuffer.Format(sun.Zenith, 3) + " deg, " + TextBuffer.Format(sun.ApparentZenith(models.Site.Pressure), 3) + " with refraction");
        terminal.WriteLine("azimuth     " + TextBuffer.Format(sun.Azimuth, 3) + " deg");
        terminal.WriteLine("solar time  " + IsoTime.Format(60L * solarMinutes).Substring(11, 5));
        terminal.WriteLine("ghi_extra   " + TextBuffer.Format(sun.DniExtra * Real.Max(0, sun.CosZenith), 1) + " W/m2");
        var day = new SunDay(models.Site);
        day.Set(now);
        terminal.WriteLine("sunrise     " + (day.HasSunrise ? IsoTime.Format(day.Sunrise) : "none today"));
        terminal.WriteLine("noon        " + IsoTime.Format(day.Noon));
        return terminal.Done("sunset      " + (day.HasSunset ? IsoTime.Format(day.Sunset) : "none today"));
    }
}
