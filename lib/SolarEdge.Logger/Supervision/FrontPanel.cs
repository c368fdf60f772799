using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>The status LED and the cleaning button, served once a second.</summary>
internal sealed class FrontPanel
{
    // A bit for each of twenty seconds, set where the LED is lit.
    private const int Seconds = 20;
    private const int FaultBlinks = 0x55555;
    private const int WaitingBlinks = 0x33333;
    private const int SoundBlinks = 0x00401;

    private readonly IOutputPin? _led;
    private readonly IButton? _button;
    private readonly Sampler _sampler;
    private readonly Uplink _uplink;
    private readonly Instruments _instruments;
    private readonly Journal _journal;
    private readonly TimeKeeper _time;
    private int _second;
    private int _blinks;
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

        if (_second % 4 == 0)
        {
            _blinks = HasFault ? FaultBlinks : IsWaiting ? WaitingBlinks : SoundBlinks;
        }

        _second = (_second + 1) % Seconds;
        bool lit = ((_blinks >> _second) & 1) != 0 || _sampler.CleaningMinutes > 0;
        if (lit != _lit)
        {
            _lit = lit;
            _led.Write(lit);
        }
    }
}
