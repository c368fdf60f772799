using System;
using SolarEdge.Logger;
using SolarEdge.Solar;

namespace SolarEdge.Device;

/// <summary>Runs on the interpreter under callgrind, which writes out its counts at each call of Math.Sinh.</summary>
internal static class Program
{
    /// <summary>Takes the sample allocations, so that the compiler cannot drop them.</summary>
    public static object? Kept;

    private static readonly char[] Phases = new char[40000];
    private static int _marks;

    public static void Main()
    {
        try
        {
            MeasureBaseline();
            MeasureStation();
            Console.WriteLine(Plan.PhasesLine + new string(Phases, 0, _marks));
        }
        catch (Exception failure)
        {
            // An optimised interpreter says nothing about an unhandled exception.
            Console.WriteLine(failure.Message + "\n" + failure.StackTrace);
        }
    }

    private static void End(Phase phase)
    {
        Phases[_marks++] = (char)('0' + (int)phase);
        Math.Sinh(0);
    }

    private static void MeasureBaseline()
    {
        var psa = new Psa();
        End(Phase.Unmeasured);
        for (int i = 0; i < Plan.Repeats; i++)
        {
        }

        End(Phase.EmptyLoop);
        for (int i = 0; i < Plan.Repeats; i++)
        {
            psa.Compute(BenchBoard.Start + 43.0 * i, 38.57, -7.91);
        }

        End(Phase.Baseline);
        Kept = new object();
        Kept = new int[1];
        Kept = _marks;
        Kept = "text";
        End(Phase.FourAllocations);
    }

    private static void MeasureStation()
    {
        var board = new BenchBoard();
        long free = nanoFramework.Runtime.Native.GC.Run(false);
        var parts = new Parts(board);
        Console.WriteLine(Plan.HeapLine + (free - nanoFramework.Runtime.Native.GC.Run(false)).ToString());

        parts.Time.SetFromConsole(BenchBoard.Start);
        board.Transfers = 0;
        SampleADay(board, parts);
        Console.WriteLine(Plan.TransfersLine + board.Transfers.ToString());
        RunDrivers(board, parts.Instruments);

        // With these hours learned too, the next day includes a refit of the Évora numbers.
        var hour = new Predictors { Ghi = 500, Zenith = 40 };
        for (int i = 0; i < 100; i++)
        {
            hour.Kt = 0.2 + 0.006 * i;
            parts.Sampler.Setup.Learner!.LearnHour(hour, hour.Kt < 0.3 ? 1 : 1.5 - 1.7 * hour.Kt);
        }

        MarkBusyTicks(board, parts);

        // The backlog of two days is not part of the third. Some of it has been overwritten, which the sampler must record.
        while (parts.Delivery.Backlog > 0)
        {
            parts.Recorder.Work();
            parts.Uplink.Step();
        }

        RunAllTasks(board, parts);
        Console.WriteLine(Plan.RecordsLine + (parts.Journal.Cursors.Owed[(int)Table.Minute] - 1).ToString());
    }

    private static void SampleADay(BenchBoard board, Parts parts)
    {
        Sampler sampler = parts.Sampler;
        End(Phase.Unmeasured);
        for (int second = 0; second < Plan.Seconds; second++)
        {
            board.NowMs += sampler.Step();
        }

        End(Phase.Sampler);
    }

    // A mark costs about as much as a plain tick, so this day does not count towards the mean.
    // A freeze in each hour's first minute leaves a gap in every channel, which makes a minute dearer to close.
    private static void MarkBusyTicks(BenchBoard board, Parts parts)
    {
        bool busy = false;
        for (int second = 0; second < Plan.Seconds; second++)
        {
            bool wasBusy = busy;
            busy = second % 60 is 0 or 59 || parts.Recorder.HasWork || parts.Events.Count > 0;
            if (busy && !wasBusy)
            {
                End(Phase.Unmeasured);
            }

            board.NowMs += parts.Sampler.Step() + (second % 3600 == 20 ? 3000 : 0);
            if (busy)
            {
                End(Phase.BusyTick);
            }
        }
    }

    private static void RunDrivers(BenchBoard board, Instruments instruments)
    {
        Sensor ghi = instruments.Channels[0].Sensor!;
        Sensor dhi = instruments.Channels[1].Sensor!;
        Sensor dni = instruments.Channels[2].Sensor!;
        End(Phase.Unmeasured);
        for (int minute = 0; minute < Plan.DriverMinutes; minute++)
        {
            for (int second = 0; second < 60; second++)
            {
                ghi.Read();
                dhi.Read();
                dni.Read();
                board.NowMs += 0;
            }

            ghi.Test();
            dhi.Test();
            dni.Test();
            instruments.MeasureSurroundings();
        }

        End(Phase.Drivers);
    }

    private static void RunAllTasks(BenchBoard board, Parts parts)
    {
        parts.Shell.Step();
        End(Phase.Unmeasured);
        for (int second = 0; second < Plan.Seconds; second++)
        {
            int waitMs = parts.Sampler.Step();
            while (parts.Uplink.Step() == 0)
            {
            }

            parts.Shell.Step();
            parts.Supervisor.Step();
            parts.Panel.Step();
            board.NowMs += waitMs;
        }

        End(Phase.AllTasks);
    }
}
