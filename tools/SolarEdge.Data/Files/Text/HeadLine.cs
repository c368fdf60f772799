namespace SolarEdge.Data.Files;

/// <summary>One of a file's first lines that are not blank.</summary>
internal sealed record HeadLine(int Number, byte[] Bytes)
{
    public Cells Split(byte separator) => new Cells().Split(Bytes, separator);
}
