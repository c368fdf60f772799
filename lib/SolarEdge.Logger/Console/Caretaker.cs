using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>The upkeep that has to allocate, and so falls to the console task: new settings for the other tasks, and reopening the journal.</summary>
internal sealed class Caretaker
{
    private readonly SettingsStore _settings;
    private readonly Instruments _instruments;
    private readonly Journal _journal;
    private readonly IStorage _flash;
    private readonly TimeKeeper _time;
    private readonly EventQueue _events;
    private readonly Sampler _sampler;
    private readonly Uplink _uplink;

    public Caretaker(SettingsStore settings, Instruments instruments, Journal journal, IStorage flash, TimeKeeper time, EventQueue events, Sampler sampler, Uplink uplink)
    {
        _settings = settings;
        _instruments = instruments;
        _journal = journal;
        _flash = flash;
        _time = time;
        _events = events;
        _sampler = sampler;
        _uplink = uplink;
    }

    /// <summary>Hands the current settings, and the current store, to the sampler and the uplink.</summary>
    [NotInlined]
    public void Reconfigure()
    {
        var setup = new Setup(_settings, _instruments, _journal, _flash, _sampler.Setup.Learning);
        _uplink.Reconfigure(_settings.Current, setup.Calibrations);
        _sampler.RequestSetup(setup);
    }

    /// <summary>To be called every minute.</summary>
    [NotInlined]
    public void KeepJournal()
    {
        // A store whose stamps lie in the future is given up only when the broker has all of it.
        if (!_journal.IsOpen)
        {
            _journal.Open();
        }
        else if (_time.IsTrusted && _journal.IsFarAheadOf(_time.NowMs() / 1000) && _journal.Backlog == 0 && _events.Count == 0)
        {
            _journal.Erase();
        }

        // No hour is made until the sampler has a setup for this store, so one that could not be built is tried again.
        if (_journal.IsOpen && _sampler.Setup.Store != _journal.Store)
        {
            Reconfigure();
        }
    }
}
