using System.Reflection;

namespace SolarEdge.Simulator;

/// <summary>Weighs everything that an object keeps alive, so that a leak shows however much else the process allocates.</summary>
public static class ObjectSize
{
    private const BindingFlags OwnFields = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    /// <summary>Bytes, at eight for a field or a reference and sixteen for an object. The simulated hardware is left out.</summary>
    public static long Of(object root)
    {
        var seen = new HashSet<object>(ReferenceEqualityComparer.Instance);
        var pending = new Stack<object?>([root]);
        long bytes = 0;
        while (pending.TryPop(out object? item))
        {
            if (item is not null && item.GetType().Assembly != typeof(ObjectSize).Assembly && seen.Add(item))
            {
                bytes += 16 + Content(item, pending);
            }
        }

        return bytes;
    }

    private static long Content(object item, Stack<object?> pending)
    {
        switch (item)
        {
            case string text:
                return 2 * text.Length;
            case object?[] references:
                Array.ForEach(references, pending.Push);
                return 8 * references.Length;
            case Array values:
                return values.GetType().GetElementType()!.IsPrimitive ? Buffer.ByteLength(values) : 4 * values.Length;
        }

        long bytes = 0;
        for (Type? type = item.GetType(); type is not null; type = type.BaseType)
        {
            foreach (FieldInfo field in type.GetFields(OwnFields))
            {
                bytes += 8;
                pending.Push(field.FieldType.IsValueType ? null : field.GetValue(item));
            }
        }

        return bytes;
    }
}
