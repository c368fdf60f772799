using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>The single shots of one ADS1115, for both its pairs. A result is given only if it is new, and of the input that was asked for.</summary>
/// <remarks>
/// A reset leaves a result of 0, and an unfinished shot leaves the one before. Any other result vouches for itself, which saves a third transfer
/// and its garbage. Where one of those two is likely, as in the dark, it is cheaper to ask the chip first.
/// </remarks>
internal sealed class Ads1115Chip
{
    private const int Polls = 4;
    private const int PollMs = 10;
    private const int NoiseCounts = 1;
    private const int Idle = 0x80;

    private static readonly byte[] ResultPointer = { 0 };
    private static readonly byte[] ConfigPointer = { 1 };

    private readonly II2cDevice _device;
    private readonly IClock _clock;
    private readonly byte[] _reply = new byte[2];

    // The last result well above 0, and whether the chip still holds it and it lay clear of the one before.
    private int _held;
    private bool _moves;

    public Ads1115Chip(II2cDevice device, IClock clock)
    {
        _device = device;
        _clock = clock;
    }

    /// <summary>Starts a shot with the pointer and the two bytes in <paramref name="config"/>. Returns counts, or one of <see cref="Sensor"/>'s faults.</summary>
    public int Convert(byte[] config, int waitMs)
    {
        int counts;
        if (!_moves)
        {
            counts = _device.Write(config) ? AwaitResult(config, waitMs) : Sensor.NoAnswer;
        }
        else
        {
            // Cleared first, since the thread may be ended in any wait.
            _moves = false;
            byte[] reply = _reply;
            if (!_device.WriteRead(config, reply))
            {
                return Sensor.NoAnswer;
            }

            if ((reply[0] | Idle) != config[1] || reply[1] != config[2])
            {
                return Sensor.BadReply;
            }

            _clock.Sleep(waitMs);
            counts = ReadResult();
            if (counts == 0 || counts == _held)
            {
                counts = _device.Write(ConfigPointer) ? AwaitResult(config, PollMs) : Sensor.NoAnswer;
            }
        }

        if (counts > NoiseCounts)
        {
            _moves = counts > _held + NoiseCounts || counts < _held - NoiseCounts;
            _held = counts;
        }

        return counts;
    }

    [NotInlined]
    public int ReadResult()
    {
        byte[] reply = _reply;
        return _device.WriteRead(ResultPointer, reply) ? (reply[0] << 24 >> 16) | reply[1] : Sensor.NoAnswer;
    }

    // The chip's pointer is at the configuration, unless a reset has moved it to a result of 0.
    private int AwaitResult(byte[] config, int waitMs)
    {
        _clock.Sleep(waitMs);
        for (int poll = 1; _device.Read(_reply); poll++)
        {
            if (_reply[0] == config[1] && _reply[1] == config[2])
            {
                return ReadResult();
            }

            // An idle chip with another configuration was reset, and converted something else.
            if (_reply[0] >= Idle || poll == Polls)
            {
                return Sensor.BadReply;
            }

            _clock.Sleep(PollMs);
        }

        return Sensor.NoAnswer;
    }
}
