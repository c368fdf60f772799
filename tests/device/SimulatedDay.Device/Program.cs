using System;
using SolarEdge.Simulator;

namespace SolarEdge.Device;

/// <summary>Prints every message of the seeded day, on the interpreter.</summary>
internal sealed class Program : ILineSink
{
    public static void Main()
    {
        try
        {
            Console.WriteLine(DayMarks.Begin);
            SeededDay.Run(new Program(), DayMarks.Minutes);
            Console.WriteLine(DayMarks.End);
        }
        catch (Exception failure)
        {
            // An optimised interpreter says nothing about an unhandled exception.
            Console.WriteLine(failure.Message + "\n" + failure.StackTrace);
        }
    }

    public void WriteLine(string line) => Console.WriteLine(line);
}
