using System.Text;
using Microsoft.Win32.SafeHandles;
using SolarEdge.Data.Files;
using Spectre.Console;

namespace SolarEdge.Cli.Shell;

/// <summary>The three standard streams of one run. Commands use these and never <see cref="Console"/>.</summary>
internal sealed class Terminal(Stream input, Stream output, TextWriter error)
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);
    private readonly Lock _errorLock = new();
    private int _statusLength;

    public Stream Input => input;

    /// <summary>Standard output as bytes. Flush <see cref="Out"/> before mixing the two.</summary>
    public Stream Output => output;

    /// <summary>Standard output as UTF-8 text. It is buffered, and flushed when the command ends.</summary>
    public TextWriter Out { get; } = new StreamWriter(output, Utf8, 1 << 15) { NewLine = "\n" };

    public bool InputIsTerminal { get; init; }

    public bool OutputIsTerminal { get; init; }

    public bool ErrorIsTerminal { get; init; }

    public static Terminal OfProcess()
    {
        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = Utf8;
        }

        return new Terminal(Console.OpenStandardInput(), OpenOutput(), new StreamWriter(Console.OpenStandardError(), Utf8))
        {
            InputIsTerminal = !Console.IsInputRedirected,
            OutputIsTerminal = !Console.IsOutputRedirected,
            ErrorIsTerminal = !Console.IsErrorRedirected,
        };
    }

    /// <summary>Replaces control characters, so that a name from a file can neither break a line nor drive the terminal.</summary>
    public static string OneLine(string text) => text.Any(char.IsControl) ? string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c)) : text;

    /// <summary>A Spectre console on standard output, for charts and panels. Loading it is slow, so ask only when drawing.</summary>
    public IAnsiConsole CreateAnsiConsole()
    {
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Out),
            Ansi = OutputIsTerminal ? AnsiSupport.Detect : AnsiSupport.No,
            ColorSystem = OutputIsTerminal ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
            Interactive = InteractionSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = OutputIsTerminal && Console.WindowWidth > 0 ? Console.WindowWidth : 120;
        return console;
    }

    /// <summary>Writes one line to standard error. Any thread may call it.</summary>
    public void Note(string message)
    {
        lock (_errorLock)
        {
            ShowStatus("");
            error.Write(OneLine(message) + "\n");
            error.Flush();
        }
    }

    public void Warn(string message) => Note("warning: " + message);

    public void Report(Finding finding) => Note($"{(finding.Kind == FindingKind.Note ? "" : "warning: ")}{finding.Source}: {finding.Message}");

    /// <summary>Shows a line on standard error that the next one overwrites, on a terminal only. An empty text clears it.</summary>
    public void ShowStatus(string text)
    {
        lock (_errorLock)
        {
            if (ErrorIsTerminal && (text.Length > 0 || _statusLength > 0))
            {
                error.Write($"\r{OneLine(text).PadRight(_statusLength)}\r");
                error.Flush();
                _statusLength = text.Length;
            }
        }
    }

    // Console's own stream hides a closed pipe, which would leave `solaredge ... | head` working to the end.
    private static Stream OpenOutput()
    {
        if (!OperatingSystem.IsWindows() && Console.IsOutputRedirected)
        {
            FileStream pipe = new(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
            if (!pipe.CanSeek)
            {
                return pipe;
            }

            pipe.Dispose();
        }

        return Console.OpenStandardOutput();
    }
}
