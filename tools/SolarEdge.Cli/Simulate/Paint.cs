using SolarEdge.Cli.Shell;

namespace SolarEdge.Cli.Simulate;

/// <summary>Colours text on a terminal that shows colours, and leaves it alone elsewhere.</summary>
internal sealed class Paint(Terminal terminal)
{
    private readonly Lazy<bool> _on = new(() => terminal.OutputIsTerminal && terminal.CreateAnsiConsole().Profile.Capabilities is { Ansi: true, ColorSystem: not Spectre.Console.ColorSystem.NoColors });

    public string Bold(string text) => With("1", text);

    public string Dim(string text) => With("2", text);

    public string Sun(string text) => With("33", text);

    public string Sky(string text) => With("36", text);

    private string With(string code, string text) => _on.Value ? $"\e[{code}m{text}\e[0m" : text;
}
