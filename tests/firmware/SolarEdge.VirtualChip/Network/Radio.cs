namespace SolarEdge.VirtualChip;

/// <summary>Wi-Fi and SNTP. Once told a network, the radio keeps trying it by itself, and SNTP starts with the first address.</summary>
public sealed class Radio(Esp32 esp32)
{
    private const int AssociateMs = 1500;
    private const int AddressUs = 2_500_000;

    private (string Name, string Password)? _wanted;
    private long _sinceUs;
    private bool _inRange = true;
    private bool _hadAddress;

    public (string Name, string Password) AccessPoint { get; set; } = ("field-station", "change me");

    /// <summary>The network that the flasher has stored on the device.</summary>
    public (string Name, string Password) Stored { get; set; } = ("", "");

    public bool InRange
    {
        get => _inRange;
        set
        {
            _sinceUs = _inRange ? _sinceUs : esp32.Scheduler.NowUs;
            _inRange = value;
        }
    }

    /// <summary>How often the firmware has asked to join. Each attempt leaks native memory.</summary>
    public int Attempts { get; private set; }

    public string[] TimeServers { get; } = ["", ""];

    public bool HasAddress => _inRange && _wanted == AccessPoint && esp32.Scheduler.NowUs >= _sinceUs + AddressUs;

    /// <summary>Blocks the calling thread until the access point has answered, or has not been found.</summary>
    public void Connect(string name, string password)
    {
        Attempts++;
        _wanted = (name, password);
        _sinceUs = esp32.Scheduler.NowUs;
        esp32.Scheduler.Sleep(AssociateMs);
    }

    public void Disconnect() => _wanted = null;

    public void AskForTime()
    {
        Update();
        if (!_hadAddress)
        {
            esp32.Hazards.Add("SNTP was started before the device had set it up");
        }

        esp32.Board.Clock.RequestNetworkTime();
    }

    /// <summary>Tells the board's clock whether SNTP can be answered.</summary>
    internal void Update()
    {
        esp32.Board.Network.WifiUp = HasAddress;
        if (HasAddress)
        {
            _hadAddress = true;
            esp32.Board.Clock.StartSntp();
        }
    }

    internal void Start()
    {
        _wanted = Stored;
        _sinceUs = esp32.Scheduler.NowUs;
        TimeServers[0] = "0.pool.ntp.org";
        TimeServers[1] = "1.pool.ntp.org";
    }

    internal void Reset()
    {
        _wanted = null;
        _hadAddress = false;
    }
}
