using System.Text.Json;
using System.Text.Json.Serialization;

namespace StandInNanoff;

/// <summary>What can go wrong with the stand-in's board. Each is a path through nanoff 2.5.162.</summary>
public enum Fault
{
    None,
    NoBootLoader,
    NoNetwork,

    /// <summary>The download fails, and an older package is taken from the cache. Exit code 0.</summary>
    CachedInterpreter,

    /// <summary>The chip stays in its boot loader after the update. Exit code 0.</summary>
    NoReset,

    /// <summary>The interpreter misses the first call after the update.</summary>
    SlowStart,

    /// <summary>The board refuses <c>station.conf</c>. Exit code 0.</summary>
    WriteRefused,

    /// <summary>The link breaks in a file's transfer. Exit code 0.</summary>
    WriteThrows,

    /// <summary>The board deletes nothing. Exit code 0.</summary>
    DeleteRefused,
    DeployFails,

    /// <summary>The deployment is answered with the help page. Exit code 0.</summary>
    NoOperation,

    /// <summary>The file deployment never ends.</summary>
    Hangs,
}

/// <summary>A board, kept between calls in a file that serves as its serial port.</summary>
public sealed class Board
{
    public string Chip { get; set; } = "ESP32";

    public int FlashMegabytes { get; set; } = 4;

    /// <summary>What the chip's fuses tell, which only an S3's do.</summary>
    public int PsramMegabytes { get; set; }

    /// <summary>The interpreters that can be downloaded, oldest first, each with its native checksums.</summary>
    public OrderedDictionary<string, Dictionary<string, uint>> Releases { get; set; } = [];

    public string? Target { get; set; }

    public string? Version { get; set; }

    public byte[] Application { get; set; } = [];

    public Dictionary<string, byte[]> Drive { get; set; } = [];

    /// <summary>The drive as it was when the board last restarted.</summary>
    public Dictionary<string, byte[]> DriveAtStart { get; set; } = [];

    public Fault Fault { get; set; }

    /// <summary>The command lines received.</summary>
    public List<string> Calls { get; set; } = [];

    /// <summary>The files of this computer that were read.</summary>
    public List<string> Sources { get; set; } = [];

    /// <summary>Whether the drive was ever copied to a temporary file.</summary>
    public bool BackedUp { get; set; }

    /// <summary>The process that hangs, once it does.</summary>
    public int HungProcess { get; set; }

    public static Board Load(string port) => JsonSerializer.Deserialize(File.ReadAllText(port), BoardJson.Default.Board)!;

    public void Save(string port) => File.WriteAllText(port, JsonSerializer.Serialize(this, BoardJson.Default.Board));
}

// Generated code starts sooner than reflection, and the tests start this program some hundred times.
[JsonSerializable(typeof(Board))]
internal sealed partial class BoardJson : JsonSerializerContext;
