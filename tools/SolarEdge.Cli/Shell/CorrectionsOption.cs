using System.CommandLine;
using SolarEdge.Analysis;

namespace SolarEdge.Cli.Shell;

/// <summary><c>--corrections FILE</c>: dated corrections to a station's measurements.</summary>
internal sealed class CorrectionsOption
{
    private readonly Option<string> _path = Options.Text(
        "--corrections",
        "FILE",
        "Corrections, one a line: FROM TO SENSORS ACTION # REASON, such as '2024-05-01 2024-05-31 ghi sensitivity 9.5 8.64 # mistyped'. "
            + "The actions are factor F, sensitivity USED RIGHT, drift USED FOUND, shift TIME and discard.");

    public CorrectionsOption(Command command) => command.Options.Add(_path);

    public Corrections? Read(ParseResult parsed) => parsed.GetValue(_path) is { } path ? Corrections.Load(path) : null;
}
