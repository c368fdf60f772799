namespace SolarEdge.Logger;

/// <summary>Where a command writes its reply, and what its user may do.</summary>
internal abstract class Terminal
{
    public abstract Access Access { get; }

    [NotInlined] public void WriteLine(string text) => Write(text + "\r\n");

    /// <summary>Writes a line, followed if asked by a star and its CRC-32.</summary>
    public void WriteLine(string text, bool withChecksum)
    {
        byte[] bytes = Utf8.Encode(text);
        var checksum = new TextBuffer(8);
        checksum.AddHex(withChecksum ? Crc32.Of(bytes, 0, bytes.Length) : 0, 8);
        Send(bytes);
        WriteLine(withChecksum ? "*" + checksum.ToString() : "");
    }

    /// <summary>Writes a command's last line, and returns its result: that nothing was refused.</summary>
    [NotInlined]
    public string? Done(string text)
    {
        WriteLine(text);
        return null;
    }

    [NotInlined] public void Error(string text) => WriteLine("error: " + text);

    [NotInlined] public void WriteRow(string label, string text) => WriteLine(Strings.Pad(label, 10) + text);

    [NotInlined] public void Write(string text) => Send(Utf8.Encode(text));

    protected abstract void Send(byte[] bytes);
}
