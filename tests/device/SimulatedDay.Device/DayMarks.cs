namespace SolarEdge.Device;

/// <summary>The lines that set the day's messages apart from what the interpreter itself prints.</summary>
internal static class DayMarks
{
    public const string Begin = "The day begins.";
    public const string End = "The day is over.";
}
