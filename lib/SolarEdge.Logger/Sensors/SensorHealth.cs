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

    /// <param name="fault">The interval's fault, or none.</param>
    /// <param name="samplesLost">What it cost.</param>
    /// <param name="since">When its evidence began, in Unix seconds; 0 if not before this interval.</param>
    /// <param name="minutes">The interval's length.</param>
    public void Note(SensorFault fault, int samplesLost, long since = 0, int minutes = 1)
    {
        Errors += samplesLost;

        // A floating input is first seen as out of range.
        bool news = _minutesLeft <= 0 || (fault == SensorFault.Floating && Fault != fault);
        Fault = fault;
        if (fault != SensorFault.None)
        {
            if (news)
            {
                _events.Add(EventKind.SensorFault, _channel, (int)fault, (int)since);
            }

            _minutesLeft = MinutesToRecover;
        }
        else if (_minutesLeft > 0 && (_minutesLeft -= minutes) <= 0)
        {
            _events.Add(EventKind.SensorRecovered, _channel, 0, 0);
        }
    }
}
