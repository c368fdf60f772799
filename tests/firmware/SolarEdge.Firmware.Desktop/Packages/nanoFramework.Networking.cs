namespace nanoFramework.Networking;

public class Sntp
{
    public static string Server1
    {
        get => Esp32.Current.Radio.TimeServers[0];
        set => Esp32.Enter().Radio.TimeServers[0] = value;
    }

    public static string Server2
    {
        get => Esp32.Current.Radio.TimeServers[1];
        set => Esp32.Enter().Radio.TimeServers[1] = value;
    }

    public static void UpdateNow() => Esp32.Enter().Radio.AskForTime();
}
