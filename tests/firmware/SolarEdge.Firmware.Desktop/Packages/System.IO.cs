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
    Normal = 128,
}

public sealed class DirectoryInfo
{
}

public static class Directory
{
    public static DirectoryInfo CreateDirectory(string path)
    {
        Esp32.Enter(Operation.FileOpen).DriveOf(path).CreateFolder(path);
        return new DirectoryInfo();
    }

    public static string[] GetFiles(string path) => Esp32.Enter(Operation.FileOpen).DriveOf(path).List(path);
}

public static class File
{
    public static FileAttributes GetAttributes(string path) =>
        Esp32.Enter(Operation.FileOpen).DriveOf(path).Exists(path) ? FileAttributes.Normal : throw new IOException("FileNotFound");

    public static void Delete(string path) => Esp32.Enter(Operation.FileOpen).DriveOf(path).Delete(path);
}

public class FileStream
{
    private readonly string _path;
    private readonly FileAccess _access;

    public FileStream(string path, FileMode mode, FileAccess access)
    {
        (_path, _access) = (path, access);
        ArgumentOutOfRangeException.ThrowIfNotEqual(mode == FileMode.Append, access == FileAccess.Write);
        Esp32.Enter(Operation.FileOpen).DriveOf(path).Open(path, create: mode == FileMode.Append);
    }

    public long Length => Esp32.Enter(Operation.FileAccess).DriveOf(_path).Length(_path);

    public long Position { get; set; }

    public int Read(byte[] buffer, int offset, int count)
    {
        Require(FileAccess.Read);
        int read = Esp32.Enter(Operation.FileAccess).DriveOf(_path).Read(_path, (int)Position, buffer, offset, count);
        Position += read;
        return read;
    }

    public void Write(byte[] buffer, int offset, int count)
    {
        Require(FileAccess.Write);
        Esp32.Enter(Operation.FileAccess).DriveOf(_path).Append(_path, buffer[offset..(offset + count)]);
    }

    public void Close()
    {
        Esp32.Current.Scheduler.QuietPoint();
        Esp32.Current.DriveOf(_path).Close(_path);
    }

    private void Require(FileAccess access)
    {
        if (_access != access)
        {
            throw new NotSupportedException();
        }
    }
}
