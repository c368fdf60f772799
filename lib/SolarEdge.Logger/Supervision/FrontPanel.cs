using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>The status LED and the cleaning button, served once a second.</summary>
internal sealed class FrontPanel
{
    private readonly IOutputPin? _led;
    private readonly IButton? _button;
    private readonly Sampler _sampler;
    private readonly Uplink _uplink;
    private readonly Instruments _instruments;
    private readonly Journal _journal;
    private readonly TimeKeeper _time;
    private int _second;
    private bool _lit;

    public FrontPanel(IOutputPin? led, IButton? button, Sampler sampler, Uplink uplink, Instruments instruments, Journal journal, TimeKeeper time)
    {
        _led = led;
        _button = button;
        _sampler = sampler;
        _uplink = uplink;
        _instruments = instruments;
        _journal = journal;
        _time = time;
    }

    private bool HasFault => !_sampler.Setup.IsSound || _instruments.HasFault || !_journal.IsOpen || _journal.FailuresInARow > 0;

    private bool IsWaiting => !_time.IsTrusted || (!_uplink.IsConnected && _uplink.HasBroker);

    [NotInlined]
    public void Step()
    {
        // A second press in the same minute is a bounce, or impatience.
        if (_button != null && _button.WasPressed() && _sampler.CleaningMinutes <= _sampler.Setup.CleaningMinutes)
        {
            _sampler.RequestCleaning();
        }

        if (_led == null)
        {
            return;
        }

        _second = (_second + 1) % 20;
        bool lit = _sampler.CleaningMinutes > 0 || (HasFault ? _second % 2 == 0 : IsWaiting ? _second % 4 < 2 : _second % 10 == 0);
        if (lit != _lit)
        {
            _lit = lit;
            _led.Write(lit);
        }
    }
}
