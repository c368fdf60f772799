using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using System.Globalization;
using SolarEdge.Data;

namespace SolarEdge.Cli.Shell;

/// <summary>Runs one command line and turns whatever goes wrong into one line and an exit code.</summary>
internal static class Tool
{
    private const int Failed = 1;
    private const int WrongInput = 2;

    public static ToolCommand CreateRoot(Terminal terminal, IEnumerable<Func<Terminal, ToolCommand>> commands)
    {
        ToolCommand root = new("solaredge", "Simulate, read, check and collect solar radiometer stations.", "solaredge sun --lat 38.57 --lon -7.91");
        HelpOption help = new("--help", "-h");
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
        root.Options.Add(help);
        root.Options.Add(new VersionOption());
        foreach (Func<Terminal, ToolCommand> create in commands)
        {
            root.Subcommands.Add(create(terminal));
        }

        return root;
    }

    public static async Task<int> RunAsync(ToolCommand root, string[] args, Terminal terminal, CancellationToken cancel)
    {
        CultureInfo.CurrentCulture = CultureInfo.CurrentUICulture = CultureInfo.InvariantCulture;
        try
        {
            try
            {
                InvocationConfiguration invocation = new() { Output = terminal.Out, EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null };
                return await Parse(root, args).InvokeAsync(invocation, cancel);
            }
            finally
            {
                terminal.ShowStatus("");
                terminal.Out.Flush();
            }
        }
        catch (IOException e) when (IsClosedPipe(e))
        {
            return 0;
        }
        catch (Exception e)
        {
            bool stopped = e is OperationCanceledException && cancel.IsCancellationRequested;
            terminal.Note(stopped ? "solaredge: stopped before the end." : $"solaredge: {e.Message}");
            return e is InputException ? WrongInput : Failed;
        }
    }

    private static ParseResult Parse(ToolCommand root, string[] args)
    {
        // Without a replacer, a file or a password may start with @.
        ParseResult parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count == 0)
        {
            return parsed;
        }

        Command command = parsed.CommandResult.Command;
        string cause = parsed.UnmatchedTokens is [string token, ..]
            ? $"'{token}' is not {(token.StartsWith('-') ? "an option" : command.Subcommands.Count > 0 ? "a command" : "expected")} here"
            : parsed.Errors[0].SymbolResult is ArgumentResult { Parent: CommandResult, Tokens: [] } missing ? $"{missing.Argument.Name} is missing"
            : string.Join(' ', parsed.Errors[0].Message.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)).TrimEnd('.');
        throw new InputException($"{cause}. See '{FullName(command)} --help'.");
    }

    private static string FullName(Command command) =>
        command.Parents.FirstOrDefault() is Command parent ? $"{FullName(parent)} {command.Name}" : command.Name;

    // EPIPE, and Windows' ERROR_BROKEN_PIPE and ERROR_NO_DATA.
    private static bool IsClosedPipe(IOException e) => e.HResult is 32 or unchecked((int)0x8007006D) or unchecked((int)0x800700E8);

    private sealed class HelpWithExamples(HelpAction help) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            int code = help.Invoke(parseResult);
            if (parseResult.CommandResult.Command is ToolCommand command)
            {
                TextWriter output = parseResult.InvocationConfiguration.Output;
                output.WriteLine("Examples:");
                foreach (string example in command.Examples)
                {
                    output.WriteLine("  " + example);
                }
            }

            return code;
        }
    }
}
