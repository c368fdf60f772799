namespace SolarEdge.Cli.Flash;

/// <summary>What a module's boot loader tells of it. A size that it does not tell is 0.</summary>
internal sealed record Chip(string Type, int FlashMegabytes, int PsramMegabytes)
{
    public const string Esp32 = "ESP32";
    public const string S3 = "ESP32-S3";
    public const int SmallestDriveKib = 256;

    /// <summary>The internal drive in the interpreter's partition table for this much flash.</summary>
    public int DriveKib => FlashMegabytes switch
    {
        <= 4 => SmallestDriveKib,
        8 => 2048,
        16 => 3072,
        _ => 8192,
    };

    /// <summary>The chip that an interpreter's target is for, by the rule that the firmware follows for its pins.</summary>
    public static string TypeFor(string target) => target.Contains("S3", StringComparison.Ordinal) ? S3 : Esp32;
}
