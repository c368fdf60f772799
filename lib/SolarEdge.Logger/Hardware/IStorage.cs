namespace SolarEdge.Logger.Hardware;

/// <summary>
/// The logger's files. A file is named by a kind and a number, so that the record path builds no strings;
/// <c>FileNames</c> gives the name on a file system. Several tasks may call at once, but never for the same file.
/// </summary>
public interface IStorage
{
    /// <summary>The numbers of the files of one kind, in any order, or null if the medium cannot be read. It may allocate.</summary>
    int[]? List(FileKind kind);

    /// <summary>A file's length in bytes, or one of <see cref="StorageResult"/>.</summary>
    int Length(FileKind kind, int number);

    /// <summary>Reads into the start of <paramref name="buffer"/>. Returns the bytes read, which are fewer only at the file's end, or one of <see cref="StorageResult"/>.</summary>
    int Read(FileKind kind, int number, int position, byte[] buffer, int count);

    /// <summary>
    /// Opens or creates the file, appends the first <paramref name="count"/> bytes and closes it. True means that they survive a
    /// power cut. After false or a cut, any part of them may be there, whole or garbled; earlier bytes are unchanged.
    /// </summary>
    bool Append(FileKind kind, int number, byte[] buffer, int count);

    /// <summary>Deletes a file. True means that it is gone, or was never there.</summary>
    bool Delete(FileKind kind, int number);
}

/// <summary>What <see cref="IStorage"/> returns in place of a length.</summary>
public static class StorageResult
{
    /// <summary>The medium works, and has no such file.</summary>
    public const int Absent = -1;

    /// <summary>The medium could not be read.</summary>
    public const int Failed = -2;
}
