using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>The upkeep that has to allocate, and so falls to the console task: new settings for the other tasks, reopening or resuming the journal, and its site events.</summary>
internal sealed class Caretaker
{
    private readonly SettingsStore _settings;
    private readonly Instruments _instruments;
    private readonly Journal _journal;
    private readonly DeviceState _device;
    private readonly SiteLog _sites;
    private readonly IStorage _flash;
    private readonly TimeKeeper _time;
    private readonly Sampler _sampler;
    private readonly Uplink _uplink;

    public Caretaker(SettingsStore settings, Instruments instruments, Journal journal, DeviceState device, SiteLog sites, IStorage flash, TimeKeeper time, Sampler sampler, Uplink uplink)
    {
        _settings = settings;
        _instruments = instruments;
        _journal = journal;
        _device = device;
        _sites = sites;
        _flash = flash;
        _time = time;
        _sampler = sampler;
        _uplink = uplink;
    }

    /// <summary>Hands the current settings, and the current store, to the sampler and the uplink.</summary>
    public void Reconfigure()
    {
        var setup = new Setup(_settings, _instruments, _journal, _device, _flash, _sampler.Setup.Learning);
        _uplink.Reconfigure(_settings.Current, setup.Calibrations, _sites.Follow(_settings.Current, false));
        _sampler.RequestSetup(setup);
    }

    /// <summary>To be called every minute.</summary>
    [NotInlined]
    public void KeepJournal()
    {
        if (!_journal.IsOpen)
        {
            _journal.Open();
        }
        else if (_time.IsTrusted)
        {
            StepBack.Follow(_journal, _time);
        }

        // No hour is made until the sampler has a setup for this store, so one that could not be built is tried again.
        if (_journal.IsOpen && !_sampler.Setup.Fits(_journal))
        {
            Reconfigure();
        }

        _sites.Keep(_settings.Current, _uplink.IsAnnounced);
    }
}
