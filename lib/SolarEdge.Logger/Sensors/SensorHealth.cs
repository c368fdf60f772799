namespace SolarEdge.Logger;

/// <summary>Turns a sensor's faults, minute by minute, into events.</summary>
internal sealed class SensorHealth
{
    // A loose contact would otherwise fill the event table with faults and recoveries.
    private const int MinutesToRecover = 5;

    private readonly EventQueue _events;
    private readonly int _channel;
    private int _minutesLeft;

    public SensorHealth(EventQueue events, int channel)
    {
        _events = events;
        _channel = channel;
    }

    /// <summary>The last minute's fault.</summary>
    public SensorFault Fault { get; private set; }

    /// <summary>Samples lost to faults since start-up.</summary>
    public int Errors { get; private set; }

    public void Note(SensorFault fault, int samplesLost)
    {
        Errors += samplesLost;
        Fault = fault;
        if (fault != SensorFault.None)
        {
            if (_minutesLeft == 0)
            {
                _events.Add(EventKind.SensorFault, _channel, (int)fault, 0);
            }

            _minutesLeft = MinutesToRecover;
        }
        else if (_minutesLeft > 0 && --_minutesLeft == 0)
        {
            _events.Add(EventKind.SensorRecovered, _channel, 0, 0);
        }
    }
}
