using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using SolarEdge.Data;
using SolarEdge.Logger.Hardware;

namespace SolarEdge.Cli.Flash;

/// <summary>A station's TLS files, checked for what the firmware can use.</summary>
internal static class Certificates
{
    public static readonly FileKind[] Kinds = [FileKind.CaCertificate, FileKind.ClientCertificate, FileKind.ClientKey];

    // The most that the firmware reads.
    private const int MaxBytes = 16 * 1024;

    /// <summary>The files that were named, and for each other kind the file of the station's own name for it in <paramref name="folder"/>.</summary>
    public static Dictionary<FileKind, string> Find(Func<FileKind, string?> named, string? folder)
    {
        Dictionary<FileKind, string> files = [];
        foreach (FileKind kind in Kinds)
        {
            string? beside = folder is null ? null : Path.Combine(folder, FileNames.Of(kind, 0));
            if ((named(kind) ?? (File.Exists(beside) ? beside : null)) is { } path)
            {
                files[kind] = SourceFile.Locate(path, kind == FileKind.ClientKey ? "key" : "certificate");
            }
        }

        if (files.TryGetValue(FileKind.CaCertificate, out string? authority))
        {
            ReadCertificate(authority);
        }

        CheckIdentity(files.GetValueOrDefault(FileKind.ClientCertificate), files.GetValueOrDefault(FileKind.ClientKey));
        return files;
    }

    private static void CheckIdentity(string? certificate, string? key)
    {
        if (certificate is null || key is null)
        {
            if ((certificate ?? key) is { } alone)
            {
                throw new InputException($"{alone}: a client certificate and its key go together. Give the other with {(key is null ? "--key" : "--cert")}.");
            }

            return;
        }

        string pem = ReadCertificate(certificate);
        try
        {
            X509Certificate2.CreateFromPem(pem, Read(key)).Dispose();
        }
        catch (Exception e) when (e is CryptographicException or ArgumentException)
        {
            throw new InputException($"{key}: not the key of {certificate}, or encrypted. Give its unencrypted key, in PEM.", e);
        }
    }

    private static string ReadCertificate(string path)
    {
        string pem = Read(path);
        try
        {
            X509Certificate2.CreateFromPem(pem).Dispose();
            return pem;
        }
        catch (CryptographicException e)
        {
            throw new InputException($"{path}: holds no certificate in PEM. Give one that begins with BEGIN CERTIFICATE, saved as plain ASCII.", e);
        }
    }

    // Byte for byte as the board sees it, so that UTF-16 is not understood here either. A UTF-8 mark does no harm there.
    private static string Read(string path) => new FileInfo(path).Length <= MaxBytes
        ? Encoding.UTF8.GetString(File.ReadAllBytes(path)).TrimStart('\uFEFF')
        : throw new InputException($"{path}: a station reads at most {MaxBytes / 1024} KiB. Give only the certificates that this broker needs.");
}
