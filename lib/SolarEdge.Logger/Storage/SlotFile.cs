using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>
/// A small state that survives a cut in mid-save. The platform has no atomic replace, so two files take turns, and the sound one
/// with the higher generation counts. Each is: version, 'F', kind, 0, generation, the content, CRC-32.
/// </summary>
internal sealed class SlotFile
{
    /// <summary>Where the content begins in a buffer given to <see cref="Save"/>.</summary>
    public const int Start = 8;

    /// <summary>What such a buffer needs besides the content.</summary>
    public const int Overhead = 12;

    /// <summary>The largest content.</summary>
    public const int MaxBytes = 8192;

    private const int Version = 1;

    private readonly IStorage _storage;
    private readonly FileKind _kind;
    private int _generation;
    private int _crc;

    public SlotFile(IStorage storage, FileKind kind)
    {
        _storage = storage;
        _kind = kind;
    }

    /// <summary>Whether <see cref="Load"/> met a file that it could not use.</summary>
    public bool SawDamage { get; private set; }

    /// <summary>A whole file, cut after <paramref name="maxBytes"/> + 1 bytes. Null if it is absent or, with <paramref name="failed"/>, unreadable.</summary>
    public static byte[]? ReadAll(IStorage storage, FileKind kind, int number, int maxBytes, out bool failed)
    {
        int length = storage.Length(kind, number);
        byte[]? file = length < 0 ? null : new byte[length > maxBytes ? maxBytes + 1 : length];
        failed = length == StorageResult.Failed || (file != null && file.Length > 0 && storage.Read(kind, number, 0, file, file.Length) != file.Length);
        return failed ? null : file;
    }

    /// <summary>The newest sound file, with its content from <see cref="Start"/>; or null.</summary>
    public byte[]? Load()
    {
        byte[]? newest = null;
        for (int slot = 0; slot < 2; slot++)
        {
            byte[]? file = ReadAll(_storage, _kind, slot, MaxBytes + Overhead, out bool failed);
            bool sound = file != null && file.Length >= Overhead && file[0] == Version && file[2] == (byte)_kind
                && (file[4] & 1) == slot && LittleEndian.GetInt(file, file.Length - 4) == Crc32.Of(file, 0, file.Length - 4);
            SawDamage |= failed || (file != null && !sound);
            if (sound && (newest == null || LittleEndian.GetInt(file!, 4) > _generation))
            {
                newest = file;
                _generation = LittleEndian.GetInt(file!, 4);
            }
        }

        return newest;
    }

    /// <summary>Stores a whole buffer whose content is in place.</summary>
    public bool Save(byte[] buffer) => SavePiece(buffer, buffer.Length, true, true);

    /// <summary>Stores these bytes as the content. It allocates.</summary>
    [NotInlined]
    public bool SaveContent(byte[] content)
    {
        byte[] buffer = new byte[content.Length + Overhead];
        System.Array.Copy(content, 0, buffer, Start, content.Length);
        return Save(buffer);
    }

    /// <summary>Stores a file that is too long for a buffer. The first piece leaves room for the header, and the last for the checksum.</summary>
    public bool SavePiece(byte[] piece, int length, bool first, bool last)
    {
        if (first)
        {
            LittleEndian.PutInt(piece, 0, Version | ('F' << 8) | ((int)_kind << 16));
            LittleEndian.PutInt(piece, 4, _generation + 1);
        }

        _crc = Crc32.Of(piece, 0, last ? length - 4 : length, first ? 0 : _crc);
        if (last)
        {
            LittleEndian.PutInt(piece, length - 4, _crc);
        }

        int slot = (_generation + 1) & 1;
        bool saved = (!first || _storage.Delete(_kind, slot)) && _storage.Append(_kind, slot, piece, length);
        _generation += saved && last ? 1 : 0;
        return saved;
    }
}
