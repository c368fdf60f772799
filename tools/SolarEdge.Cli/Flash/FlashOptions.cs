using System.CommandLine;
using SolarEdge.Cli.Shell;

namespace SolarEdge.Cli.Flash;

/// <summary>The options of <c>device flash</c>.</summary>
internal sealed class FlashOptions
{
    public FlashOptions(Command command)
    {
        Board.Required = Image.Required = Port.Required = true;
        foreach (Option option in (Option[])[Board, Settings, KeepSettings, Image, Port, DryRun, Authority, Certificate, Key, Target, Version, Baud, Nanoff])
        {
            command.Options.Add(option);
        }
    }

    public Option<string> Board { get; } = BoardOption.Create();

    public Option<string> Settings { get; } = Options.Text("--settings", "file", "The station.conf. It replaces all of the station's settings, those saved at its console too.");

    public Option<bool> KeepSettings { get; } = new("--keep-settings") { Description = "In place of --settings: leave the station's settings and certificates as they are." };

    public Option<string> Image { get; } = Options.Text("--image", "file", "The application, such as artifacts/firmware/SolarEdge.bin.");

    public Option<string> Port { get; } = Options.Text("--port", "port", "The board's own USB socket, such as /dev/ttyUSB0 or COM3.");

    public Option<bool> DryRun { get; } = new("--dry-run") { Description = "Check the files and print the steps. Needs no board, nanoff or network." };

    public Option<string> Authority { get; } = Options.Text("--ca", "file", "The authority that signed the broker's certificate. Default: ca.pem beside the settings.");

    public Option<string> Certificate { get; } = Options.Text("--cert", "file", "A client certificate. Default: client.pem beside the settings.");

    public Option<string> Key { get; } = Options.Text("--key", "file", "Its unencrypted key. Default: client.key beside the settings.");

    public Option<string> Target { get; } = Options.Text("--target", "name", "The interpreter's target. Default: ESP32_PSRAM_REV0 or ESP32_S3_OCTAL, by the board's name.");

    public Option<string> Version { get; } = Options.Text("--fwversion", "version|latest", "The interpreter's version. Default: the board's if it fits the image, else the latest.");

    public Option<int?> Baud { get; } = Options.WholeNumber("--baud", "A lower speed for installing the interpreter, such as 115200.", 9600, 3_000_000);

    public Option<string> Nanoff { get; } = Options.Text("--nanoff", "file", "The nanoff program. Default: the one on the PATH or among the .NET tools.");
}
