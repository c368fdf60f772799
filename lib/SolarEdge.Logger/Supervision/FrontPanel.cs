using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>The status LED and the cleaning button, served once a second.</summary>
internal sealed class FrontPanel
{
    private readonly Parts _parts;
    private readonly IOutputPin? _led;
    private readonly IButton? _button;
    private int _second;
    private bool _lit;

    public FrontPanel(Parts parts, IOutputPin? led, IButton? button)
    {
        _parts = parts;
        _led = led;
        _button = button;
    }

    public void Step()
    {
        // A second press in the same minute is a bounce, or impatience.
        Sampler sampler = _parts.Sampler;
        if (_button != null && _button.WasPressed() && sampler.CleaningMinutes <= sampler.Wanted.CleaningMinutes)
        {
            _parts.BeginCleaning();
        }

        if (_led == null)
        {
            return;
        }

        _second = (_second + 1) % 20;
        bool lit = sampler.CleaningMinutes > 0 || (HasFault() ? _second % 2 == 0 : IsWaiting() ? _second % 4 < 2 : _second % 10 == 0);
        if (lit != _lit)
        {
            _lit = lit;
            _led.Write(lit);
        }
    }

    private bool HasFault()
    {
        Parts parts = _parts;
        return !parts.Sampler.Wanted.IsSound || parts.Instruments.HasFault || !parts.Journal.IsOpen || parts.Journal.FailuresInARow > 0;
    }

    private bool IsWaiting()
    {
        return !_parts.Time.IsTrusted || (_parts.Uplink.HasBroker && !_parts.Uplink.IsConnected);
    }
}
