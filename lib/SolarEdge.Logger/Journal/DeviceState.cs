using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>What the device remembers about itself across restarts, in internal flash. The sampler owns it.</summary>
internal sealed class DeviceState
{
    /// <summary>Starts before this one.</summary>
    public readonly int Restarts;

    /// <summary>A random name for this start. A count could repeat after a failed save, and give old minutes a new start's time.</summary>
    public readonly int Boot;

    // The file's content. One that ends before UncountedAt is sound, and means 0 there.
    private const int StartsAt = SlotFile.Start;
    private const int DatedBootAt = StartsAt + 4;
    private const int DatedOffsetAt = DatedBootAt + 4;
    private const int CalibrationsAt = DatedOffsetAt + 8;
    private const int UncountedAt = CalibrationsAt + 4 * Channels.Count;
    private const int ChecksumAt = UncountedAt + 4;

    private readonly SlotFile _file;
    private readonly byte[] _bytes = new byte[ChecksumAt + 4];

    // Kept out of the file's bytes until their events are stored.
    private readonly byte[] _calibrations = new byte[4 * Channels.Count];
    private bool _changed;

    public DeviceState(IStorage flash, ISystem system)
    {
        _file = new SlotFile(flash, FileKind.Device);
        byte[]? saved = _file.Load();
        if (saved != null)
        {
            System.Array.Copy(saved, _bytes, saved.Length < _bytes.Length ? saved.Length - 4 : ChecksumAt);
        }

        System.Array.Copy(_bytes, CalibrationsAt, _calibrations, 0, _calibrations.Length);
        Restarts = LittleEndian.GetInt(_bytes, StartsAt);
        Boot = (system.NextRandom() ^ Restarts) % int.MaxValue + 1;
        LittleEndian.PutInt(_bytes, StartsAt, Restarts + 1);
        Save();
    }

    /// <summary>The start whose waiting minutes can be dated, by adding <see cref="DatedOffsetSeconds"/>; 0 if there is none.</summary>
    public int DatedBoot => LittleEndian.GetInt(_bytes, DatedBootAt);

    public long DatedOffsetSeconds => LittleEndian.GetLong(_bytes, DatedOffsetAt);

    /// <summary>The number from which waiting minutes have been deleted but not yet reported; 0 if none have.</summary>
    public int UncountedFrom => LittleEndian.GetInt(_bytes, UncountedAt);

    /// <summary>Stores <see cref="UncountedFrom"/>. False if that failed, and it is as it was.</summary>
    [NotInlined]
    public bool SetUncountedFrom(int sequence)
    {
        int before = UncountedFrom;
        LittleEndian.PutInt(_bytes, UncountedAt, sequence);

        // Into both slots: files are deleted on the strength of it, and damage to one slot brings the other back.
        bool saved = Save() && Save();
        LittleEndian.PutInt(_bytes, UncountedAt, saved ? sequence : before);
        return saved;
    }

    /// <summary>Stores this start's offset, so that a cut while its minutes are being dated loses none.</summary>
    [NotInlined]
    public void RememberOffset(long seconds)
    {
        LittleEndian.PutInt(_bytes, DatedBootAt, Boot);
        LittleEndian.PutLong(_bytes, DatedOffsetAt, seconds);
        Save();
    }

    /// <summary>The fingerprint of the calibration that a channel last had.</summary>
    public int CalibrationOf(int channel) => LittleEndian.GetInt(_calibrations, 4 * channel);

    public void SetCalibration(int channel, int fingerprint)
    {
        LittleEndian.PutInt(_calibrations, 4 * channel, fingerprint);
        _changed = true;
    }

    /// <summary>Call it only once the events are stored: a cut in between then repeats one, and cannot lose it.</summary>
    [NotInlined]
    public bool SaveIfChanged()
    {
        if (!_changed)
        {
            return false;
        }

        System.Array.Copy(_calibrations, 0, _bytes, CalibrationsAt, _calibrations.Length);
        _changed = !Save();
        return !_changed;
    }

    [NotInlined]
    private bool Save()
    {
        bool saved = _file.Save(_bytes);
        _changed |= !saved;
        return saved;
    }
}
