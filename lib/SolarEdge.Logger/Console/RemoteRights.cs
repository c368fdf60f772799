namespace SolarEdge.Logger;

/// <summary>What the console refuses over the network: anything that could cost records, give more rights, or cut the station off.</summary>
internal static class RemoteRights
{
    /// <summary>Whether a command only looks. One that is not listed here does not.</summary>
    public static bool OnlyLooks(string[] words) =>
        Strings.IndexOf(Strings.Split("help status test live model bench sun get journal records export"), words[0]) >= 0 || (words[0] == "time" && words.Length == 1);

    /// <summary>Why a command that changes something is refused, or null. A wrong time could overtake the records, and stop TLS.</summary>
    public static string? Refusal(string command, Access access) =>
        Strings.IndexOf(Strings.Split("set unset discard save clean note restart"), command) < 0 ? "this can be done only at the serial console"
        : access != Access.Change ? "remote_console is look, so nothing can be changed from here"
        : null;

    /// <summary>The name, the connection, these rights, and the board with its storage budgets.</summary>
    public static bool IsGuarded(Key key) => key is Key.Station or (>= Key.WifiSsid and <= Key.RemoteConsole) or (>= Key.Board and < Key.Sensitivity);

    public static string Guarded(Key key) => SettingCatalog.Of(key).Name + " can be changed only at the serial console";

    /// <summary>Why these changes cannot be saved from afar, or null. They may have been typed at the serial console.</summary>
    public static string? SaveRefusal(StationSettings current, StationSettings pending)
    {
        for (Key key = Key.Station; key < Key.Sensitivity; key++)
        {
            if (IsGuarded(key) && current.Text(key) != pending.Text(key))
            {
                return Guarded(key) + "; type discard to forget that change";
            }
        }

        return null;
    }
}
