namespace SolarEdge.Cli.Flash;

/// <summary>The nanoFramework interpreter that a board runs, with the checksum of each assembly whose native code it has.</summary>
internal sealed record Interpreter(string Target, string Version, IReadOnlyDictionary<string, uint> NativeChecksums)
{
    /// <summary>Each assembly of the image that would not load, or would find no native code, with both checksums.</summary>
    public string[] Mismatches(ApplicationImage image) =>
    [
        .. from assembly in image.Assemblies
           let native = NativeChecksums.GetValueOrDefault(assembly.Name)
           where native != assembly.NativeChecksum
           select $"{assembly.Name} is {(native == 0 ? "absent" : $"0x{native:X8}")} on the board and 0x{assembly.NativeChecksum:X8} in the image",
    ];

    public override string ToString() => $"{Target} {Version}";
}
