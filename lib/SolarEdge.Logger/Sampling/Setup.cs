using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>
/// The settings that can change while the sampler runs, as typed values. The console task makes a new one and the sampler takes
/// it between two minutes, so a change needs no restart and the sampler allocates nothing. The parts that use it stay.
/// </summary>
internal sealed class Setup
{
    public readonly Calibration?[] Calibrations = new Calibration?[Channels.Count];

    /// <summary>For each new calibration that has a serial number, the stored text for its event; otherwise 0.</summary>
    public readonly long[] CalibrationTexts = new long[Channels.Count];
    public readonly int SampleInterval;
    public readonly int CleaningMinutes;
    public readonly SiteModels Models;

    /// <summary>Null while learning is off. It passes from one setup to the next.</summary>
    public readonly Learning? Learning;

    /// <summary>The store in which <see cref="SummaryStart"/> was found; 0 if the journal was not open.</summary>
    public readonly int Store;

    /// <summary>The journal's run of rising stamps in which it was found.</summary>
    public readonly int RunStart;

    /// <summary>The first minute that the hours and days must be rebuilt from. The search is too long for a tick.</summary>
    public readonly int SummaryStart;

    /// <summary>Whether any channel is on.</summary>
    public readonly bool Measures;

    /// <summary>Whether the settings have no problem, and name a site and a channel.</summary>
    public readonly bool IsSound;

    // The open day's zero offset needs the evening before it.
    private const int LeadInSeconds = 12 * 3600;

    public Setup(SettingsStore store, Instruments instruments, Journal journal, DeviceState device, IStorage flash, Learning? learning)
    {
        StationSettings settings = store.Current;
        for (int channel = 0; channel < Channels.Count; channel++)
        {
            Calibration? calibration = Calibrations[channel] = Calibration.From(settings, channel, instruments.Radiometers[channel].Sensor);
            Measures |= calibration != null;
            Key serial = SettingCatalog.OfChannel(Key.Serial, channel);
            if (calibration != null && calibration.Fingerprint != device.CalibrationOf(channel) && settings.Has(serial))
            {
                CalibrationTexts[channel] = journal.AddText(calibration.Describe(channel, settings.Text(serial)));
            }
        }

        SampleInterval = settings.Whole(Key.SampleInterval);
        CleaningMinutes = settings.Whole(Key.CleaningMinutes);
        Models = store.Models;
        Learning = !Models.Learns ? null : learning ?? new Learning(flash, Models.Minute);
        Store = journal.IsOpen ? journal.Store : 0;
        RunStart = journal.RunStart(Table.Minute);

        // Until a day has been stored after a step back, the days' last time lies somewhere within the open one.
        long dayStart = journal.LastTime(Table.Day) - (journal.Next(Table.Day) == journal.RunStart(Table.Day) ? Calendar.SecondsPerDay : 0);
        SummaryStart = journal.IsOpen ? journal.Find(Table.Minute, dayStart - LeadInSeconds, new Record()) : 1;
        IsSound = Measures && Models.Site != null && store.Problems().Length == 0;
    }

    /// <summary>Whether <see cref="SummaryStart"/> still holds: the journal has been neither opened, erased nor resumed since.</summary>
    public bool Fits(Journal journal) => Store == journal.Store && RunStart == journal.RunStart(Table.Minute);
}
