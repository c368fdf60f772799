using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>
/// The bytes of a stored record: Unix time (4, unsigned), the fields of <see cref="Declare"/>, and the CRC-32 of those XOR a seal (4).
/// A field is a whole number of its last decimal, low byte first. A change here, or in what is published from them, is a new format,
/// and needs a new <see cref="Version"/> and a reader for the earlier ones.
/// </summary>
/// <remarks>
/// Records follow a <see cref="SegmentHeader"/> in a <see cref="SegmentLog"/>, and their texts are in <see cref="EventTexts"/>.
/// Every other file that the logger writes is a <see cref="SlotFile"/>, whose owner describes the content.
/// </remarks>
internal sealed class RecordLayout
{
    // Is mixed into the checksum of a record of format 2, which can follow records of format 1 in one segment.
    // It has the same fields, and is published with the Évora estimate.
    private const int SecondFormat = 0x32323232;

    private readonly Table _table;
    private readonly int _seconds;

    // Each stored field, followed by its form.
    private byte[] _fields = new byte[0];

    public RecordLayout(FileKind kind)
    {
        _table = kind == FileKind.Waiting ? Table.Minute : (Table)kind;
        _seconds = kind == FileKind.Hour ? 3600 : kind == FileKind.Day ? Calendar.SecondsPerDay : kind == FileKind.Event ? 0 : 60;
        Declare(kind);
    }

    // Unsigned forms store the value plus one, and signed forms the value plus half their range, so that 0 is always "missing".
    private enum Form
    {
        U8 = 1, U16 = 2, U24 = 3, S16 = 4, S24 = 5, S32 = 6,
    }

    /// <summary>The format that is written.</summary>
    public int Version => _table is Table.Hour or Table.Day ? 2 : 1;

    /// <summary>A record's bytes, with its time and checksum.</summary>
    public int Size { get; private set; } = 8;

    /// <summary>Writes a record. A value that does not fit is stored as missing.</summary>
    /// <param name="record">What to store.</param>
    /// <param name="bytes">Where to.</param>
    /// <param name="start">The first byte's position.</param>
    /// <param name="seal">Ties the checksum to the record's place: its store and its sequence number.</param>
    public void Encode(Record record, byte[] bytes, int start, int seal)
    {
        LittleEndian.PutInt(bytes, start, (int)record.Time);
        int position = start + 4;
        for (int i = 0; i < _fields.Length; i += 2)
        {
            int form = _fields[i + 1];
            int width = form < (int)Form.S16 ? form : form - 2;
            int stored = record.Whole((Field)_fields[i]) + (form < (int)Form.S16 ? 1 : 1 << (8 * width - 1));

            // The bytes too many are overwritten by what follows.
            LittleEndian.PutInt(bytes, position, stored >> (8 * width) != 0 && width < 4 ? 0 : stored);
            position += width;
        }

        LittleEndian.PutInt(bytes, position, Crc32.Of(bytes, start, Size - 4) ^ seal ^ (Version == 2 ? SecondFormat : 0));
    }

    /// <summary>A stored record's format, or 0 if it fails its checksum.</summary>
    public int VersionOf(byte[] bytes, int start, int seal)
    {
        int mark = LittleEndian.GetInt(bytes, start + Size - 4) ^ Crc32.Of(bytes, start, Size - 4) ^ seal;
        return mark == 0 ? 1 : mark == SecondFormat && Version == 2 ? 2 : 0;
    }

    public void Decode(byte[] bytes, int start, int version, Record record)
    {
        record.Reset(_table, LittleEndian.GetUnsigned(bytes, start), _seconds);
        record.SetWhole(Hidden.FirstFormat, version < Version ? 1 : Record.Missing);
        int position = start + 4;
        for (int i = 0; i < _fields.Length; i += 2)
        {
            int form = _fields[i + 1];
            int bits = 8 * (form < (int)Form.S16 ? form : form - 2);
            int stored = 0;
            for (int shift = 0; shift < bits; shift += 8)
            {
                stored |= bytes[position++] << shift;
            }

            if (stored != 0)
            {
                record.SetWhole((Field)_fields[i], stored - (form < (int)Form.S16 ? 1 : 1 << (bits - 1)));
            }
        }
    }

    private void Declare(FileKind kind)
    {
        if (kind == FileKind.Event)
        {
            Add(Hidden.EventKind, Form.U8).Add(Hidden.EventSubject, Form.U8).Add(Hidden.EventFirst, Form.S32).Add(Hidden.EventSecond, Form.S32);
            return;
        }

        Form count = kind == FileKind.Day ? Form.U16 : Form.U8;
        Add(Field.Flags, Form.U16).Add(Field.TempAir, Form.S16).Add(Field.RelativeHumidity, Form.U8);
        for (int channel = Channels.Ghi; channel <= Channels.Dni; channel++)
        {
            Add(Fields.OfChannel(Field.Ghi, channel), Form.S16).Add(Fields.OfChannel(Field.GhiMin, channel), Form.S16);
            Add(Fields.OfChannel(Field.GhiMax, channel), Form.S16).Add(Fields.OfChannel(Field.GhiStd, channel), Form.U16);
            Add(Fields.OfChannel(Field.GhiCount, channel), count);
            if (_table != Table.Minute)
            {
                Add(Fields.OfChannel(Field.GhiZeroOffset, channel), Form.S16);
            }
        }

        if (kind == FileKind.Waiting)
        {
            Add(Hidden.SampleShift, Form.S16).Add(Hidden.Boot, Form.S32).Add(Hidden.Undated, Form.U8);
            return;
        }

        Add(Field.GhiExtra, Form.U16).Add(Field.GhiClear, Form.U16).Add(Field.DiffuseFractionModel, Form.U16).Add(Hidden.ShadowBandLoss, Form.U8);
        if (kind != FileKind.Day)
        {
            Add(Field.SolarZenith, Form.U16).Add(Field.SolarAzimuth, Form.U16);
        }

        if (kind == FileKind.Minute)
        {
            Add(Hidden.QcBits, Form.U24);
            return;
        }

        Add(Field.Kt, Form.U16).Add(Field.DiffuseFraction, Form.U16).Add(Field.DniModel, Form.U16).Add(Hidden.Derived, Form.S16);
        Add(Hidden.Minutes, count).Add(Field.SunshineMinutes, count).Add(Field.ClearMinutes, count).Add(Field.QcFailedMinutes, count).Add(Hidden.CompleteMinutes, count);
        if (kind == FileKind.Day)
        {
            // A day's totals need more digits than its means keep.
            Add(Field.GhiWh, Form.S24).Add(Field.DhiWh, Form.S24).Add(Field.DniWh, Form.S24).Add(Field.GhiExtraWh, Form.S24);
            Add(Field.GhiClearWh, Form.S24).Add(Field.DniModelWh, Form.S24).Add(Hidden.DerivedWh, Form.S24);
            Add(Field.RmsePublished, Form.U16).Add(Field.RmseLearned, Form.U16).Add(Field.EvoraA, Form.U16).Add(Field.EvoraB, Form.U16).Add(Field.EvoraN, Form.U16);
        }
    }

    private RecordLayout Add(Field field, Form form)
    {
        var fields = new TextBuffer(_fields.Length + 2);
        fields.Add(_fields);
        fields.Add((char)field);
        fields.Add((char)form);
        _fields = fields.Bytes;
        Size += form < Form.S16 ? (int)form : (int)form - 2;
        return this;
    }
}
