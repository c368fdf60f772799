using System;
using System.Device.Adc;
using System.Device.Gpio;
using SolarEdge.Logger.Hardware;

namespace SolarEdge.Firmware;

internal sealed class AnalogPin : IAnalogInput
{
    private readonly AdcChannel _channel;

    public AnalogPin(AdcChannel channel)
    {
        _channel = channel;
    }

    public int Read()
    {
        try
        {
            return _channel.ReadValue();
        }
        catch (Exception failure)
        {
            Faults.PassOn(failure);
            return -1;
        }
    }
}

internal sealed class OutputPin : IOutputPin
{
    private readonly GpioPin _pin;
    private bool _high;

    public OutputPin(GpioPin pin)
    {
        _pin = pin;
        pin.Write(PinValue.Low);
    }

    // GpioPin.Write takes a struct, which would allocate on every call.
    public void Write(bool high)
    {
        if (high != _high)
        {
            _pin.Toggle();
            _high = high;
        }
    }
}

/// <summary>Listens for edges, because a press is often shorter than the second between two polls.</summary>
internal sealed class Button : IButton
{
    private const int DebounceMs = 50;

    private bool _pressed;

    public Button(GpioPin pin)
    {
        pin.DebounceTimeout = TimeSpan.FromMilliseconds(DebounceMs);
        pin.ValueChanged += OnEdge;
    }

    public bool WasPressed()
    {
        if (!_pressed)
        {
            return false;
        }

        _pressed = false;
        return true;
    }

    private void OnEdge(object sender, PinValueChangedEventArgs edge)
    {
        if (edge.ChangeType == PinEventTypes.Falling)
        {
            _pressed = true;
        }
    }
}
