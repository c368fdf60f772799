using System;

namespace nanoFramework.Runtime.Native;

public enum RebootOption
{
    NormalReboot = 0,
}

public static class GC
{
    public static uint Run(bool compactHeap) => Esp32.Enter().Collect(compactHeap);
}

public class Power
{
    public static void RebootDevice(RebootOption rebootOption = RebootOption.NormalReboot)
    {
        if (rebootOption == RebootOption.NormalReboot)
        {
            Esp32.Enter().Reboot();
        }
    }
}

public static class Rtc
{
    // It drops the fraction of a second.
    public static bool SetSystemTime(DateTime time)
    {
        Esp32.Enter().SetSystemTime((time.Ticks - DateTime.UnixEpoch.Ticks) / TimeSpan.TicksPerSecond);
        return true;
    }
}

public static class SystemInfo
{
    public static string TargetName => Esp32.Current.Target;
}
