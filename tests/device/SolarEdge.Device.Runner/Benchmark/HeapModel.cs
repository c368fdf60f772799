using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text;

namespace SolarEdge.Device;

/// <summary>
/// Sizes a graph of the logger's objects by the interpreter's rules. The host's own figure cannot simply be halved: its unit is
/// 24 bytes and the ESP32's is 12, but an array of numbers takes the same bytes on both.
/// </summary>
internal sealed class HeapModel(int unitBytes, IReadOnlyCollection<Assembly> ours)
{
    private const int ArrayHeaderBytes = 8;
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private readonly HashSet<object> _seen = new(ReferenceEqualityComparer.Instance);

    /// <summary>The bytes of the static fields and what they hold.</summary>
    public long Statics() => ours.SelectMany(assembly => assembly.GetTypes())
        .Where(type => !type.IsEnum && !type.Name.StartsWith('<'))
        .SelectMany(type => type.GetFields(Declared | BindingFlags.Static))
        .Where(field => !field.IsLiteral)
        .Sum(field => unitBytes + Of(field.GetValue(null)));

    /// <summary>The bytes that can be reached from an object and have not been counted yet. The board's own objects are left out.</summary>
    public long Of(object? item)
    {
        if (item is null or ValueType || !_seen.Add(item))
        {
            return 0;
        }

        return item switch
        {
            // A literal's text stays in flash.
            string text => ReferenceEquals(string.IsInterned(text), text) ? unitBytes : Round(unitBytes + Encoding.UTF8.GetByteCount(text) + 1),
            object?[] items => References(items.Length) + items.Sum(Of),
            Array numbers => Round(unitBytes + ArrayHeaderBytes + (numbers.Length * RuntimeHelpers.SizeOf(numbers.GetType().GetElementType()!.TypeHandle))),
            ArrayList list => (3 * unitBytes) + References(list.Capacity) + list.Cast<object>().Sum(Of),
            _ when item.GetType() == typeof(object) => unitBytes,
            _ => ours.Contains(item.GetType().Assembly) ? unitBytes + FieldsOf(item.GetType()).Sum(field => unitBytes + Of(field.GetValue(item))) : 0,
        };
    }

    private static IEnumerable<FieldInfo> FieldsOf(Type? type) => type is null ? [] : type.GetFields(Declared | BindingFlags.Instance).Concat(FieldsOf(type.BaseType));

    private long References(int count) => Round(unitBytes + ArrayHeaderBytes + (count * unitBytes));

    private long Round(long bytes) => (bytes + unitBytes - 1) / unitBytes * unitBytes;
}
