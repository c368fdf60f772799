using System.Globalization;

namespace SolarEdge.Device;

/// <summary>What the interpreter did between two marks.</summary>
internal readonly record struct Counts(long Instructions, long HeapObjects)
{
    // Every object, array, box and string comes from here. Call frames and locks come from ExtractHeapBlocksForEvents, and are recycled.
    private const string Allocator = "CLR_RT_ExecutionEngine::ExtractHeapBlocks(";
    private const string Frames = "CLR_RT_ExecutionEngine::ExtractHeapBlocksForEvents(";

    /// <summary>Reads a callgrind file with combined dumps and uncompressed names.</summary>
    public static IEnumerable<Counts> Read(IEnumerable<string> lines)
    {
        long objects = 0;
        int weight = 0;
        foreach (string line in lines)
        {
            if (line.StartsWith("cfn=", StringComparison.Ordinal))
            {
                weight = line.Contains(Allocator, StringComparison.Ordinal) ? 1 : line.Contains(Frames, StringComparison.Ordinal) ? -1 : 0;
            }
            else if (line.StartsWith("calls=", StringComparison.Ordinal))
            {
                objects += weight * Number(line["calls=".Length..]);
            }
            else if (line.StartsWith("totals: ", StringComparison.Ordinal))
            {
                yield return new Counts(Number(line["totals: ".Length..]), objects);
                objects = 0;
            }
        }
    }

    private static long Number(string text) => long.Parse(text.Split(' ')[0], CultureInfo.InvariantCulture);
}
