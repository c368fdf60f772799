namespace nanoFramework.Runtime.Native;

public enum RebootOption
{
    NormalReboot = 0,
}

public static class GC
{
    public static extern uint Run(bool compactHeap);
}

public class Power
{
    public static extern void RebootDevice(RebootOption rebootOption = RebootOption.NormalReboot);
}

public static class Rtc
{
    public static extern bool SetSystemTime(global::System.DateTime time);
}

public static class SystemInfo
{
    public static extern string TargetName { get; }
}
