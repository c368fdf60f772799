using System;

namespace SolarEdge.Firmware;

/// <summary>Reports exceptions on the board's own USB socket, where they cannot disturb an export on the console.</summary>
internal static class Faults
{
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
