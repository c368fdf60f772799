using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace SolarEdge.Analysis;

/// <summary>Keeps intervals for several passes in constant memory: all but the last few thousand go to a temporary file.</summary>
internal sealed class IntervalSpool : IDisposable
{
    private const int BlockLength = 4096;
    private static readonly int BlockBytes = BlockLength * Unsafe.SizeOf<Interval>();

    private readonly Interval[] _tail = new Interval[BlockLength];
    private SafeFileHandle? _file;
    private int _tailLength;
    private long _blocks;

    public void Add(in Interval interval)
    {
        if (_tailLength == BlockLength)
        {
            _file ??= File.OpenHandle(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, FileOptions.DeleteOnClose);
            RandomAccess.Write(_file, MemoryMarshal.AsBytes(_tail.AsSpan()), _blocks++ * BlockBytes);
            _tailLength = 0;
        }

        _tail[_tailLength++] = interval;
    }

    public IEnumerable<Interval> Read()
    {
        Interval[] block = new Interval[BlockLength];
        for (long i = 0; i < _blocks; i++)
        {
            ReadBlock(i, block);
            foreach (Interval interval in block)
            {
                yield return interval;
            }
        }

        for (int i = 0; i < _tailLength; i++)
        {
            yield return _tail[i];
        }
    }

    public void Dispose() => _file?.Dispose();

    private void ReadBlock(long index, Interval[] block)
    {
        Span<byte> rest = MemoryMarshal.AsBytes(block.AsSpan());
        while (!rest.IsEmpty)
        {
            int count = RandomAccess.Read(_file!, rest, ((index + 1) * BlockBytes) - rest.Length);
            rest = count > 0 ? rest[count..] : throw new EndOfStreamException("A temporary file was cut short.");
        }
    }
}
