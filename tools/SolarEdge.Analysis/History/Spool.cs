using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace SolarEdge.Analysis;

/// <summary>A list for several passes in constant memory: all but its last thousand items go to a temporary file.</summary>
public sealed class Spool<T> : IDisposable
    where T : unmanaged
{
    private const int BlockLength = 1024;
    private const int CachedBlocks = 4;
    private static readonly int BlockBytes = BlockLength * Unsafe.SizeOf<T>();

    private readonly T[] _tail = new T[BlockLength];
    private readonly (long Number, T[]? Items)[] _cache = new (long, T[]?)[CachedBlocks];
    private SafeFileHandle? _file;

    public long Count { get; private set; }

    /// <summary>An item. It is quick for those near the one before.</summary>
    public T this[long index] => (index / BlockLength == Count / BlockLength ? _tail : Block(index / BlockLength))[index % BlockLength];

    public void Add(in T item)
    {
        _tail[Count++ % BlockLength] = item;
        if (Count % BlockLength == 0)
        {
            _file ??= File.OpenHandle(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, FileOptions.DeleteOnClose);
            RandomAccess.Write(_file, MemoryMarshal.AsBytes(_tail.AsSpan()), ((Count / BlockLength) - 1) * BlockBytes);
        }
    }

    public IEnumerable<T> Read()
    {
        for (long i = 0; i < Count; i++)
        {
            yield return this[i];
        }
    }

    public void Dispose() => _file?.Dispose();

    private T[] Block(long number)
    {
        ref (long Number, T[]? Items) slot = ref _cache[number % CachedBlocks];
        if (slot.Items is null || slot.Number != number)
        {
            slot = (number, slot.Items ?? new T[BlockLength]);
            Span<byte> rest = MemoryMarshal.AsBytes(slot.Items.AsSpan());
            while (!rest.IsEmpty)
            {
                int count = RandomAccess.Read(_file!, rest, ((number + 1) * BlockBytes) - rest.Length);
                rest = count > 0 ? rest[count..] : throw new EndOfStreamException("A temporary file was cut short.");
            }
        }

        return slot.Items;
    }
}
