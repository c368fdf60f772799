namespace SolarEdge.Device;

/// <summary>The length of the day, and the lines that set its messages apart from what the interpreter itself prints.</summary>
internal static class DayMarks
{
    public const int Minutes = 1440;
    public const string Begin = "The day begins.";
    public const string End = "The day is over.";
}
