using System.CommandLine;
using SolarEdge.Data;

namespace SolarEdge.Cli.Shell;

/// <summary>The login and the certificates of every command that connects to a broker.</summary>
internal sealed class BrokerLoginOptions
{
    private const string PasswordVariable = "SOLAREDGE_BROKER_PASSWORD";

    private readonly Option<string> _passwordFile = Options.Text("--password-file", "file", $"A file with its password. Default: the variable {PasswordVariable}.");

    // Declared only to be refused: the parser's own message would repeat the password.
    private readonly Option<string> _password = new("--password") { Hidden = true, Arity = ArgumentArity.ZeroOrOne };

    public BrokerLoginOptions(Command command)
    {
        foreach (Option option in (Option[])[User, _passwordFile, _password, Authority, Certificate, Key])
        {
            command.Options.Add(option);
        }
    }

    public Option<string> User { get; } = Options.Text("--user", "name", "The login at the broker.");

    public Option<string> Authority { get; } = Options.Text("--ca", "file", "The authority that signed the broker's certificate (PEM). Default: the system's.");

    public Option<string> Certificate { get; } = Options.Text("--cert", "file", "A client certificate (PEM).");

    public Option<string> Key { get; } = Options.Text("--key", "file", "Its unencrypted key (PEM).");

    public string? Password(ParseResult parsed)
    {
        if (parsed.GetResult(_password) is not null)
        {
            throw new InputException($"Other users could see a password on the command line. Give it in {PasswordVariable} or with --password-file.");
        }

        if (parsed.GetValue(_passwordFile) is not { } path)
        {
            return Environment.GetEnvironmentVariable(PasswordVariable) is { Length: > 0 } password ? password : null;
        }

        try
        {
            return File.ReadLines(path).FirstOrDefault() is { Length: > 0 } line ? line : throw new InputException($"{path}: the first line is empty. Put the password there.");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // The name is not repeated, in case it is the password itself.
            throw new InputException("The file given with --password-file cannot be read. Check its name and its permissions.", e);
        }
    }
}
