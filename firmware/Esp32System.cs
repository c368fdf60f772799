using System;
using System.Threading;
using nanoFramework.Hardware.Esp32;
using nanoFramework.Runtime.Native;
using SolarEdge.Logger;
using SolarEdge.Logger.Hardware;

namespace SolarEdge.Firmware;

/// <summary>The processor, and the four threads that run the station.</summary>
internal sealed class Esp32System : ISystem
{
    // The interpreter times its sleeps by a counter that wraps after 497 days. A thread asleep at that moment would not wake.
    private const ulong MaxUptimeUs = 490UL * 86_400 * 1_000_000;
    private const int StepsPerUptimeCheck = 16;

    private const int LastWordsMs = 200;

    private readonly Random _random = new();
    private readonly TaskLoop[] _tasks = new TaskLoop[3];
    private readonly SntpClient _sntp;
    private Station? _station;
    private int _steps;

    public Esp32System(SntpClient sntp)
    {
        _sntp = sntp;
    }

    /// <summary>Starts the three tasks, and returns the supervisor, for the calling thread to run.</summary>
    public TaskLoop Start(Station station)
    {
        _station = station;
        _tasks[(int)StationTask.Sampler] = new TaskLoop(station.StepSampler, ThreadPriority.Highest);
        _tasks[(int)StationTask.Uplink] = new TaskLoop(station.StepUplink, ThreadPriority.Normal);
        _tasks[(int)StationTask.Console] = new TaskLoop(station.StepConsole, ThreadPriority.Normal);
        foreach (TaskLoop task in _tasks)
        {
            task.Start();
        }

        return new TaskLoop(Supervise, ThreadPriority.Highest);
    }

    [NotInlined]
    public int FreeMemoryBytes()
    {
        return (int)nanoFramework.Runtime.Native.GC.Run(false);
    }

    // On the ESP32, Random ignores its seed and reads the hardware generator, which the boot loader and the radio feed with noise.
    public int NextRandom()
    {
        return _random.Next();
    }

    [NotInlined]
    public void RestartTask(StationTask task)
    {
        _tasks[(int)task].Start();
    }

    [NotInlined]
    public void Reboot()
    {
        // The console's answer is still in the UART.
        Thread.Sleep(LastWordsMs);
        Power.RebootDevice();
    }

    [NotInlined]
    private int Supervise()
    {
        if (++_steps % StepsPerUptimeCheck == 0 && HighResTimer.GetCurrent() > MaxUptimeUs)
        {
            _station!.Restart();
        }

        int waitMs = _station!.StepSupervisor();
        _sntp.Tend();
        return waitMs;
    }
}
