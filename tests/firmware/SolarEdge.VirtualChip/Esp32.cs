using System.Net;
using SolarEdge.Simulator;

namespace SolarEdge.VirtualChip;

/// <summary>The kinds of call from the firmware into the packages that a test can step into.</summary>
public enum Operation
{
    Gpio,
    Adc,
    I2c,
    SerialOpen,
    SerialRead,
    SerialWrite,
    FileOpen,
    FileAccess,
    CardMount,
    Wifi,
    Certificate,
    NameLookup,
    SocketConnect,
    SocketSend,
    Publish,
    ThreadStart,
}

/// <summary>An ESP32 on a simulated board. It starts the program at power-up and after each reset.</summary>
public sealed class Esp32 : IDisposable
{
    private const int BootUs = 1_000_000;
    private const int CollectMs = 20;
    private const int LookUpMs = 300;
    private const int SecondUs = 1_000_000;

    private readonly Action _main;
    private readonly Chance _noise;
    private long? _startsAtUs = 0;
    private long _uptimeOffsetUs;
    private long _offUs;
    private bool _powerWasOff = true;
    private (int Edges, long AtUs) _fed;

    /// <param name="board">What the chip is wired to.</param>
    /// <param name="target">The image's name, such as <c>ESP32_PSRAM_REV0</c>.</param>
    /// <param name="main">The program.</param>
    /// <param name="seed">Decides the order of the threads, and the random numbers.</param>
    public Esp32(SimulatedBoard board, string target, Action main, int seed)
    {
        Board = board;
        Target = target;
        _main = main;
        _noise = new Chance(seed, 101);
        Scheduler = new Scheduler(this, board.Clock, seed);
        Locks = new Locks(Scheduler);
        Pins = new Pins(this);
        Flash = new Drive(this, board.Flash, "I:\\");
        Card = new Drive(this, board.Card, "D:\\");
        Radio = new Radio(this);
    }

    /// <summary>The chip that the calling thread runs on.</summary>
    public static Esp32 Current => Scheduler.Current.Scheduler.Esp32;

    public SimulatedBoard Board { get; }

    public string Target { get; }

    public Scheduler Scheduler { get; }

    public Locks Locks { get; }

    public Pins Pins { get; private set; }

    /// <summary>The serial ports whose names are taken.</summary>
    public Dictionary<string, UartDriver> Ports { get; } = [];

    public Drive Flash { get; }

    public Drive Card { get; }

    public Radio Radio { get; }

    public Broker Broker { get; set; } = new();

    /// <summary>Runs in the calling thread before each call. It may throw, or wait.</summary>
    public Action<Operation>? Before { get; set; }

    /// <summary>Whether something holds a line of the I2C bus low.</summary>
    public bool BusStuck { get; set; }

    /// <summary>An external watchdog resets the chip when its pin has been still for this long; null for none.</summary>
    public int? WatchdogSeconds { get; set; }

    /// <summary>What was printed on the board's own USB socket.</summary>
    public List<string> Printed { get; } = [];

    /// <summary>What the firmware did that would have harmed a board without an exception.</summary>
    public List<string> Hazards { get; } = [];

    public int Starts { get; private set; }

    public long UptimeUs
    {
        get => Scheduler.NowUs + _uptimeOffsetUs;
        set => _uptimeOffsetUs = value - Scheduler.NowUs;
    }

    public long SystemTimeMs
    {
        get
        {
            Radio.Update();
            return Board.Clock.SystemTimeMs;
        }
    }

    /// <summary>Begins a call: a thread may be switched here.</summary>
    public static Esp32 Enter()
    {
        Esp32 esp32 = Current;
        esp32.Scheduler.Point();
        return esp32;
    }

    /// <summary>The same for a call that a test can step into.</summary>
    public static Esp32 Enter(Operation operation)
    {
        Esp32 esp32 = Enter();
        esp32.Before?.Invoke(operation);
        return esp32;
    }

    public void SetSystemTime(long unixSeconds) => Board.Clock.SetSystemTime(unixSeconds);

    public Drive DriveOf(string path) => path[0] == 'D' ? Card : Flash;

    /// <summary>Collects garbage, which halts every thread, and gives the free bytes. The heap itself is not modelled.</summary>
    public uint Collect(bool compact)
    {
        Scheduler.BlockAll(compact ? 2 * CollectMs : CollectMs);
        return (uint)Board.System.FreeMemory;
    }

    /// <summary>Looks the broker's name up, which blocks every thread. An address needs no look-up.</summary>
    public bool LookUp(string host, int port)
    {
        Broker.AskedFor = (host, port);
        if (!IPAddress.TryParse(host, out _))
        {
            Scheduler.BlockAll(LookUpMs);
            return Radio.HasAddress && host == Broker.Name;
        }

        return true;
    }

    public int NextRandom() => _noise.Below(int.MaxValue);

    /// <summary>Lets time pass.</summary>
    public void Run(double seconds)
    {
        long endUs = Scheduler.NowUs + (long)(seconds * SecondUs);
        while (Scheduler.NowUs < endUs)
        {
            if (_startsAtUs <= Scheduler.NowUs)
            {
                Start();
            }

            long stepUs = WatchdogSeconds is null ? 3600L * SecondUs : SecondUs;
            Scheduler.RunUntil(Math.Min(endUs, _startsAtUs ?? Scheduler.NowUs + stepUs));
            if (Scheduler.Interrupted || WatchdogBites())
            {
                Stop();
            }
        }
    }

    /// <summary>Cuts the power now, for this long.</summary>
    public void CutPower(int seconds)
    {
        _powerWasOff = true;
        _offUs = (long)seconds * SecondUs;
        Stop();
    }

    /// <summary>Resets the chip from one of its own threads, and never returns.</summary>
    public void Reboot(bool powerFails = false)
    {
        _powerWasOff = powerFails;
        Scheduler.Interrupted = true;
        Scheduler.WaitUntil(long.MaxValue);
    }

    public void Dispose()
    {
        Stop();
        Broker.Dispose();
    }

    private bool WatchdogBites()
    {
        _fed = _startsAtUs is null && _fed.Edges == Board.Watchdog.Edges ? _fed : (Board.Watchdog.Edges, Scheduler.NowUs);
        bool bites = Scheduler.NowUs - _fed.AtUs > (long?)WatchdogSeconds * SecondUs;
        _powerWasOff |= bites;
        return bites;
    }

    private void Stop()
    {
        Scheduler.Reset();
        _startsAtUs = Scheduler.NowUs + _offUs + BootUs;
        _offUs = 0;
        Pins = new Pins(this);
        Ports.Clear();
        Flash.Reset();
        Card.Reset();
        Radio.Reset();
        Broker.DropAll();
        Broker.OpenSockets = 0;
    }

    private void Start()
    {
        Board.Start(_powerWasOff);
        _powerWasOff = false;
        _startsAtUs = null;
        UptimeUs = BootUs;
        Starts++;
        Flash.Mount();
        Radio.Start();
        Scheduler.Start(_main);
    }
}
