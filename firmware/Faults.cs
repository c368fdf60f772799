using System;
using System.Threading;

namespace SolarEdge.Firmware;

/// <summary>Reports exceptions on the board's own USB socket, where they cannot disturb an export on the console.</summary>
internal static class Faults
{
    /// <summary>
    /// Throws again what is no fault of a device: a full heap, or the end of this thread. An adapter calls it before it
    /// turns an exception into a result.
    /// </summary>
    public static void PassOn(Exception failure)
    {
        if (failure is OutOfMemoryException or ThreadAbortException)
        {
            throw failure;
        }
    }

    public static void Report(Exception failure)
    {
        try
        {
            Console.WriteLine(Describe(failure) + "\r\n" + failure.StackTrace);
        }
        catch (OutOfMemoryException)
        {
            // The failure may itself be a full heap, and the caller must go on regardless.
        }
    }

    public static string Describe(Exception failure)
    {
        return failure.GetType().Name + ": " + failure.Message;
    }
}
