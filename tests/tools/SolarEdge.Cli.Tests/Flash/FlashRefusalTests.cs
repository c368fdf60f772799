using System.Reflection;
using System.Text;
using SolarEdge.Cli.Flash;
using SolarEdge.Data;
using StandInNanoff;

namespace SolarEdge.Cli.Tests.Flash;

[TestClass]
public sealed class FlashRefusalTests
{
    public static IEnumerable<(string Expected, byte[] Image)> BadImages =>
    [
        ("is empty", []),
        ("not a nanoFramework application", "MZ, as a .dll begins"u8.ToArray()),
        ("another generation", [.. "NFMRK2"u8, .. TestImage.Whole()[6..]]),
        ("is cut off", TestImage.Whole()[..^9]),
        ("is larger than", [.. TestImage.Whole(), .. new byte[3 << 20]]),
        ("no program to start", [.. TestImage.Mscorlib, .. TestImage.Network]),
        ("lacks System.Net 1.17, which SolarEdge.Firmware needs", [.. TestImage.Mscorlib, .. TestImage.Program()]),
        ("lacks mscorlib 1.16", [.. TestImage.Mscorlib, .. TestImage.Assembly("Old", 0, "mscorlib", entryPoint: true, neededMinor: 16)]),
        ("out of place", TestImage.Assembly("Lost", 0, entryPoint: true, nameAt: 5000)),
    ];

    [TestMethod]
    [DataRow("latitude = 91", "station.conf, line 1", "latitude")]
    [DataRow("lattitude = 38", "line 1", "did you mean latitude")]
    [DataRow($"wifi_password {Workbench.Password}", "line 1", "name = value")]
    [DataRow($"broker = mqtt://evora:{Workbench.Password}@localhost", "line 1", "broker")]
    [DataRow("latitude = 38", "station.conf on esp32-ads1115", "needs longitude")]
    [DataRow("led_pin = 21", "led_pin", "both use GPIO 21")]
    [DataRow("led_pin = 16", "led_pin: GPIO 16", "PSRAM")]
    [DataRow("i2c_sda = 12", "i2c_sda: GPIO 12", "voltage")]
    [DataRow("watchdog_pin = 0", "watchdog_pin: GPIO 0", "boot loader")]
    [DataRow("button_pin = 36", "button_pin: GPIO 36", "input only")]
    [DataRow("supply_pin = 25", "supply_pin: GPIO 25", "ADC1")]
    [DataRow("# nothing", "station.conf", "holds no settings")]
    public void WrongSettingsAreRefusedBeforeAnythingIsTouched(string settings, string place, string cause)
    {
        using Workbench bench = new(settings);
        bench.AssertRefusedUntouched(bench.Flash(), place, cause);
    }

    [TestMethod]
    [DataRow("--board", "esp32-ads1116", "The boards are esp32-ads1115, ")]
    [DataRow("--settings", "absent.conf", "absent.conf: no such settings file")]
    [DataRow("--settings", null, "either --settings")]
    [DataRow("--keep-settings", "true", "either --settings")]
    [DataRow("--image", "absent.bin", "absent.bin: no such image. Build it with 'dotnet build firmware/Image'")]
    [DataRow("--image", ".", "the image cannot be read")]
    [DataRow("--ca", "absent.pem", "absent.pem: no such certificate")]
    [DataRow("--port", "", "--port is empty")]
    [DataRow("--target", "ESP32 REV0", "--target takes")]
    [DataRow("--fwversion", "1.17", "--fwversion takes four numbers")]
    [DataRow("--nanoff", "absent", "dotnet tool install --global nanoff --version 2.5.162 --allow-roll-forward")]
    public void AWrongOptionIsRefusedBeforeAnythingIsTouched(string option, string? value, string expected)
    {
        using Workbench bench = new();
        bench.AssertRefusedUntouched(bench.Flash(option, value), expected);
    }

    [TestMethod]
    public void ABoardOfUnknownChipNeedsATarget()
    {
        using Workbench bench = new();
        bench.AssertRefusedUntouched(bench.Flash("--board", bench.Folder.Write("board.conf", "board = shed")), "--target");
    }

    [TestMethod]
    public void AProgramThatIsNotNanoffIsRefused()
    {
        using Workbench bench = new();
        bench.AssertRefusedUntouched(bench.Flash("--nanoff", bench.Folder.Write("nanoff", "text")), "does not start", "--allow-roll-forward");
    }

    [TestMethod]
    public void AnImageThatWouldNotStartIsRefusedBeforeAnythingIsTouched()
    {
        using Workbench bench = new();
        foreach ((string expected, byte[] image) in BadImages)
        {
            bench.Folder.Write("app.bin", image);
            bench.AssertRefusedUntouched(bench.Flash(), "app.bin: the image ", expected);
        }
    }

    [TestMethod]
    public void AWrongBitInAnyByteOfAnImageIsNoticed()
    {
        using TempFolder folder = new();
        byte[] sound = TestImage.Assembly("Lone1", 0, entryPoint: true);
        Assert.AreEqual(new ImageAssembly("Lone1", 0), ApplicationImage.Load(folder.Write("app.bin", sound)).Assemblies.Single());
        for (int i = 0; i < sound.Length; i++)
        {
            byte[] image = [.. sound];
            image[i] ^= (byte)(1 << (i % 8));
            Assert.ThrowsExactly<InputException>(() => ApplicationImage.Load(folder.Write("app.bin", image)), $"byte {i}");
        }
    }

    // The checksum is the one in the interpreter's source for this version of the package.
    [TestMethod]
    public void TheRealCoreLibraryIsReadWithItsNameAndChecksum()
    {
        using TempFolder folder = new();
        string core = typeof(FlashRefusalTests).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(entry => entry.Key == "CoreLibrary").Value!;
        string path = folder.Write("app.bin", [.. File.ReadAllBytes(Path.Combine(core, "lib", "mscorlib.pe")), .. TestImage.Network, .. TestImage.Program()]);
        Assert.AreEqual(new ImageAssembly("mscorlib", 0x1549C856), ApplicationImage.Load(path).Assemblies[0]);
    }

    [TestMethod]
    public void CertificatesThatTheStationCouldNotUseAreRefused()
    {
        using Workbench bench = new();
        using TestCertificates files = new();
        string pem = File.ReadAllText(files.Authority);
        bench.AssertRefusedUntouched(bench.Flash("--ca", files.ClientKey), "client.key: holds no certificate");
        bench.AssertRefusedUntouched(bench.Flash("--ca", bench.Folder.Write("wide.pem", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(pem)])), "plain ASCII");
        bench.AssertRefusedUntouched(bench.Flash("--ca", bench.Folder.Write("bundle.pem", string.Join('\n', Enumerable.Repeat(pem, 50)))), "16 KiB");
        bench.AssertRefusedUntouched(bench.Flash("--cert", files.Client), "--key");
        bench.AssertRefusedUntouched(bench.Flash("--key", files.ClientKey), "--cert");
        bench.AssertRefusedUntouched(bench.Flash("--cert", files.Client, "--key", files.ServerKey), "server.key: not the key of");
    }

    [TestMethod]
    [DataRow("esp32-ads1115", "ESP32-S3", 16, 8, "is an ESP32-S3, and ESP32_PSRAM_REV0 is for the ESP32.")]
    [DataRow("esp32-ads1115", "ESP32-C3", 4, 0, "is an ESP32-C3")]
    [DataRow("esp32s3-ads122c04", "ESP32", 16, 0, "is an ESP32, and")]
    [DataRow("esp32s3-ads122c04", "ESP32-S3", 16, 2, "--target ESP32_S3_QUAD")]
    [DataRow("esp32s3-ads122c04", "ESP32-S3", 8, 8, "2048 KiB cannot hold a journal of 2816 KiB")]
    public void AWrongModuleIsLeftAsItWas(string board, string chip, int flash, int psram, string expected)
    {
        using Workbench bench = new();
        bench.Change(module => (module.Chip, module.FlashMegabytes, module.PsramMegabytes) = (chip, flash, psram));
        bench.Flash("--board", board).AssertRefused(expected);
        Assert.IsNull(bench.Board.Target);
    }

    [TestMethod]
    [DataRow(true, "System.Net is 0x6DFA71D6 on the board and 0x8EFB9944 in the image")]
    [DataRow(false, "System.Net is absent on the board")]
    public void NothingIsDeployedOnAMismatchedInterpreter(bool hasNetwork, string expected)
    {
        using Workbench bench = new();
        bench.Change(module => module.Releases[Workbench.Old].Remove(hasNetwork ? "System.Math" : "System.Net"));
        bench.Flash("--fwversion", Workbench.Old).AssertRefused(expected, "--fwversion");
        Assert.IsEmpty(bench.Board.Application);
        Assert.IsEmpty(bench.Board.Drive);
    }

    [TestMethod]
    [DataRow(Fault.NoBootLoader, "could not read the chip", "BOOT button")]
    [DataRow(Fault.NoNetwork, "\"E9007\"", "Check the network")]
    [DataRow(Fault.CachedInterpreter, $"runs ESP32_PSRAM_REV0 {Workbench.Old}, not", "--fwversion")]
    [DataRow(Fault.NoReset, "No interpreter answers", "reset button")]
    [DataRow(Fault.WriteRefused, "could not write station.conf", "full")]
    [DataRow(Fault.WriteThrows, "could not write board.conf", "Repeat")]
    [DataRow(Fault.DeleteRefused, "could not remove settings.0", "Repeat")]
    [DataRow(Fault.DeployFails, "could not deploy the application", "E2002")]
    [DataRow(Fault.NoOperation, "could not deploy the application", "No operation")]
    public void AFailureIsNoticedWhateverTheExitCodeAndASecondRunMendsIt(Fault fault, string cause, string remedy)
    {
        using Workbench bench = new();
        bench.Change(module => (module.Fault, module.Drive["settings.1"]) = (fault, [1]));

        ToolRun run = bench.Flash("--fwversion", Workbench.Fitting);

        Assert.AreEqual((1, ""), (run.ExitCode, run.Out));
        string line = run.Error.TrimEnd().Split('\n')[^1];
        Assert.Contains(cause, line);
        Assert.Contains(remedy, line);
        Assert.IsEmpty(bench.Board.Application);
        Assert.IsTrue(bench.Board.Drive.ContainsKey("settings.1") || bench.Board.Drive.ContainsKey("station.conf"), "The old settings went before the new ones came.");
        Assert.IsEmpty(bench.Board.Sources.Where(path => !path.StartsWith(bench.Folder.Root, StringComparison.Ordinal) && Path.Exists(Path.GetDirectoryName(path))));
        bench.Change(module => module.Fault = Fault.None);
        bench.FlashWell();
        Assert.AreEqual("board.conf station.conf", string.Join(' ', bench.Board.DriveAtStart.Keys.Order()));
    }

    [TestMethod]
    public void AnAbsentPortIsNamed()
    {
        using Workbench bench = new();
        ToolRun run = bench.Flash("--port", bench.Folder.PathOf("ttyUSB9"));
        Assert.AreEqual(1, run.ExitCode);
        Assert.Contains("ttyUSB9 is the board's own USB socket", run.Error);
    }
}
