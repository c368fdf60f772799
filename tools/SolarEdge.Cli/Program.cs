using System.Runtime.InteropServices;
using SolarEdge.Cli;
using SolarEdge.Cli.Shell;

// Output never depends on the locale, so ICU is needed only on Windows, where it maps IANA zone names.
AppContext.SetSwitch("System.Globalization.Invariant", !OperatingSystem.IsWindows());

using CancellationTokenSource stop = new();
using PosixSignalRegistration interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using PosixSignalRegistration terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
Terminal terminal = Terminal.OfProcess();
return await Tool.RunAsync(Tool.CreateRoot(terminal, Commands.All), args, terminal, stop.Token);

// The first signal asks the command to stop; a second one ends the process.
void Stop(PosixSignalContext signal)
{
    signal.Cancel = !stop.IsCancellationRequested;
    stop.Cancel();
}
