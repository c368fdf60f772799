namespace nanoFramework.Networking;

public class Sntp
{
    public static extern string Server1 { get; set; }
    public static extern string Server2 { get; set; }
    public static extern void UpdateNow();
}
