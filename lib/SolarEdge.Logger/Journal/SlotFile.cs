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

    private const int Version = 1;

    private readonly IStorage _storage;
    private readonly FileKind _kind;
    private int _generation;

    public SlotFile(IStorage storage, FileKind kind)
    {
        _storage = storage;
        _kind = kind;
    }

    /// <summary>Whether <see cref="Load"/> met a file that it could not use, and no save has succeeded since.</summary>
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
            byte[]? file = ReadAll(_storage, _kind, slot, SettingsFile.MaxBytes + Overhead, out bool failed);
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
    public bool Save(byte[] buffer)
    {
        WriteHeader(buffer);
        return Commit(buffer, Crc32.Of(buffer, 0, buffer.Length - 4));
    }

    /// <summary>With <see cref="Commit"/>, for a caller that spreads the checksum over several ticks.</summary>
    public void WriteHeader(byte[] buffer)
    {
        buffer[0] = Version;
        buffer[1] = (byte)'F';
        buffer[2] = (byte)_kind;
        buffer[3] = 0;
        LittleEndian.PutInt(buffer, 4, _generation + 1);
    }

    public bool Commit(byte[] buffer, int crc)
    {
        LittleEndian.PutInt(buffer, buffer.Length - 4, crc);
        int slot = (_generation + 1) & 1;
        if (!_storage.Delete(_kind, slot) || !_storage.Append(_kind, slot, buffer, buffer.Length))
        {
            return false;
        }

        _generation++;
        SawDamage = false;
        return true;
    }
}
