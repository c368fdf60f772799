namespace System.IO;

public enum FileMode
{
    Open = 3,
    Append = 6,
}

public enum FileAccess
{
    Read = 1,
    Write = 2,
}

public enum FileAttributes
{
}

public sealed class DirectoryInfo
{
}

public static class Directory
{
    public static extern DirectoryInfo CreateDirectory(string path);
    public static extern string[] GetFiles(string path);
}

public static class File
{
    public static extern FileAttributes GetAttributes(string path);
    public static extern void Delete(string path);
}

public abstract class Stream
{
    public extern virtual long Length { get; }
    public extern virtual long Position { get; set; }
    public extern virtual int Read(byte[] buffer, int offset, int count);
    public extern virtual void Write(byte[] buffer, int offset, int count);
    public extern virtual void Close();
}

public class FileStream : Stream
{
    public extern FileStream(string path, FileMode mode, FileAccess access);
}
