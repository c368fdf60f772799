using System.IO.Compression;
using System.IO.Hashing;

namespace SolarEdge.Data.Files;

/// <summary>Opens a zip archive as the files in it, and a workbook as its sheets.</summary>
internal static class Archive
{
    public const int MostMembers = 10_000;

    /// <summary>The files in <paramref name="file"/>, which closes them; or the file itself, if it is no archive.</summary>
    public static List<InputFile> Expand(InputFile file)
    {
        if (!file.IsZip)
        {
            return [file];
        }

        try
        {
            ZipArchive zip = file.Own(new ZipArchive(file.Own(file.OpenBytes()), ZipArchiveMode.Read));
            if (zip.Entries.Count > MostMembers)
            {
                throw file.Refuse($"the archive has more files than the limit of {MostMembers}. Unpack it, and name the ones that are needed.");
            }

            // A member is never read past the length that it declares.
            file.CheckExpansion(zip.Entries.Sum(entry => (double)(ulong)entry.Length), file.Length);
            if (zip.Entries.Any(entry => entry.IsEncrypted) || zip.GetEntry("content.xml") is not null)
            {
                throw file.Refuse(zip.GetEntry("content.xml") is null ? "the archive has a password. Unpack it." : "the file is an OpenDocument spreadsheet. Save it as xlsx or CSV.");
            }

            List<InputFile> members = [];
            foreach (ZipArchiveEntry entry in zip.Entries.Where(entry => entry.Length > 0 && !entry.FullName.StartsWith("__MACOSX/", StringComparison.Ordinal)))
            {
                members.Add(file.Member(entry.FullName, entry.Length, entry.CompressedLength, () => new CheckedMember(entry)));
            }

            return zip.GetEntry("xl/workbook.xml") is not null ? Workbook.SheetsOf(file, members)
                : members.Count > 0 ? members
                : throw file.Refuse("the archive is empty, so it holds no irradiance.");
        }
        catch (Exception e) when (e is InvalidDataException or IOException or NotSupportedException or ArgumentException)
        {
            throw file.Refuse("the zip archive or spreadsheet is damaged or cut off. Copy or download it again.");
        }
    }

    /// <summary>A member's bytes, with the checksum that <see cref="ZipArchive"/> does not verify.</summary>
    private sealed class CheckedMember(ZipArchiveEntry entry) : Stream
    {
        private readonly Stream _bytes = entry.Open();
        private readonly Crc32 _crc = new();

        public override bool CanRead => true;

        public override bool CanSeek => false;

        public override bool CanWrite => false;

        public override long Length => entry.Length;

        public override long Position { get; set; }

        public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

        public override int Read(Span<byte> buffer)
        {
            int count = _bytes.Read(buffer);
            _crc.Append(buffer[..count]);
            Position += count;
            bool ended = Position >= Length || (count == 0 && !buffer.IsEmpty);
            return ended && (Position != Length || _crc.GetCurrentHashAsUInt32() != entry.Crc32) ? throw new InvalidDataException() : count;
        }

        public override void Flush()
        {
        }

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

        protected override void Dispose(bool disposing)
        {
            _bytes.Dispose();
            base.Dispose(disposing);
        }
    }
}
