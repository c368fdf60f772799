using System.IO.Ports;

namespace SolarEdge.Cli.Tests.Device;

/// <summary>Two pseudo-terminals that socat joins like a cable. The test holds one end open.</summary>
internal sealed class PseudoTerminals : IDisposable
{
    private readonly TempFolder _folder;
    private readonly ServerProcess _socat;

    public PseudoTerminals()
    {
        string socat = Needs.Program("socat");
        _folder = new TempFolder();
        _socat = new ServerProcess(socat, "-d", "-d", $"PTY,rawer,link={_folder.PathOf("near")}", $"PTY,rawer,link={FarEnd}");
        _socat.WaitForOutput("starting data transfer loop");
        NearEnd = new SerialPort(_folder.PathOf("near"));
        NearEnd.Open();
    }

    public SerialPort NearEnd { get; }

    public string FarEnd => _folder.PathOf("far");

    public void Dispose()
    {
        NearEnd.Dispose();
        _socat.Dispose();
        _folder.Dispose();
    }
}
