using System.Text;

namespace SolarEdge.Data.Collecting;

/// <summary>How a station's name is written in a topic.</summary>
internal static class Topics
{
    public const string Root = "solaredge";
    public const string Status = "status";

    public static string Of(string station, string level) => $"{Root}/{Escape(station)}/{level}";

    public static string Command(string station) => Of(station, "command");

    /// <summary>The topics on which a station leaves a retained message: its status, and its Home Assistant discovery.</summary>
    public static string[] Retained(string station)
    {
        string id = string.Concat(Encoding.UTF8.GetBytes(station).Select(b =>
            char.IsAsciiLetterOrDigit((char)b) || b == '-' ? char.ToString((char)b) : "_" + Convert.ToHexString([b])));
        return [Of(station, Status), $"homeassistant/device/solaredge_{id}/config"];
    }

    /// <summary>The name that a topic's level stands for. Null unless it is the one way to write that name, since access rules go by topic.</summary>
    public static string? StationOf(string level)
    {
        string name = level.Replace("%2F", "/").Replace("%2B", "+").Replace("%23", "#").Replace("%25", "%");
        return Escape(name) == level ? name : null;
    }

    private static string Escape(string name) => name.Replace("%", "%25").Replace("/", "%2F").Replace("+", "%2B").Replace("#", "%23");
}
