using System;
using System.Threading;
using SolarEdge.Logger;

namespace SolarEdge.Firmware;

/// <summary>Starts the station's tasks, and then supervises them for good.</summary>
internal static class Program
{
    // Long enough to read the message and to deploy other files.
    private const int RetryStartMs = 60_000;

    private static void Main()
    {
        Esp32Board? board = null;
        try
        {
            board = new Esp32Board();
            board.Processor.Start(new Station(board)).Run();
        }
        catch (Exception failure)
        {
            Faults.Report(failure);
            board?.ExplainFailedStart(failure);
        }
        finally
        {
            // A device whose last thread ends waits for a debugger, and never restarts.
            Thread.Sleep(RetryStartMs);
            nanoFramework.Runtime.Native.Power.RebootDevice();
        }
    }
}
