using System.CommandLine;
using SolarEdge.Cli.Shell;
using SolarEdge.Data;
using SolarEdge.Data.Collecting;
using SolarEdge.Data.Device;
using SolarEdge.Data.Remote;

namespace SolarEdge.Cli.Device;

/// <summary>An open way to a logger's console.</summary>
internal sealed record OpenLine(ISerialLine Line, IDisposable Owner) : IDisposable
{
    public ConsoleLink Link { get; } = new(Line) { IsExact = Line is RemoteLine };

    public void Dispose() => Owner.Dispose();
}

/// <summary>The options that say how to reach a logger: by a serial port, or through a broker.</summary>
internal sealed class LineOptions
{
    private const int DefaultBaud = 115200;

    private readonly Option<string> _port = new("--port") { Description = "The serial port, such as /dev/ttyUSB0 or COM4." };
    private readonly Option<int?> _baud = Options.WholeNumber("--baud", $"The logger's console_baud. Default: {DefaultBaud}.", 1200, 921600);
    private readonly Option<string> _broker = Options.Text("--broker", "url", "In place of --port: mqtt://HOST[:PORT] or mqtts://. The station needs remote_console.");
    private readonly Option<string> _station = Options.Text("--station", "name", "The station at that broker.");
    private readonly BrokerLoginOptions _login;

    public LineOptions(Command command)
    {
        foreach (Option option in (Option[])[_port, _baud, _broker, _station])
        {
            command.Add(option);
        }

        _login = new BrokerLoginOptions(command);
    }

    public bool IsRemote(ParseResult parsed) => parsed.GetValue(_broker) is not null;

    public OpenLine Open(ParseResult parsed, CancellationToken cancel)
    {
        switch (parsed.GetValue(_port), parsed.GetValue(_broker), parsed.GetValue(_station))
        {
            case (string port, null, null):
                var serial = SerialLine.Open(port, parsed.GetValue(_baud) ?? DefaultBaud);
                return new OpenLine(serial, serial);
            case (null, string broker, { Length: > 0 } station):
                var topics = ConsoleTopics.Open(Login(parsed, broker), station);
                return new OpenLine(new RemoteLine(topics, cancel), topics);
            default:
                throw new InputException("Say how to reach the logger: either --port, or --broker with --station.");
        }
    }

    private CollectorOptions Login(ParseResult parsed, string broker) => new()
    {
        Broker = broker,
        Database = "",
        User = parsed.GetValue(_login.User),
        Password = _login.Password(parsed),
        AuthorityFile = parsed.GetValue(_login.Authority),
        CertificateFile = parsed.GetValue(_login.Certificate),
        KeyFile = parsed.GetValue(_login.Key),
    };
}
