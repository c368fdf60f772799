using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;
using SolarEdge.Logger;
using SolarEdge.Logger.Hardware;

namespace SolarEdge.Simulator.Tests;

/// <summary>Each test makes the station misbehave in one way that the fault history does not excuse.</summary>
[TestClass]
public class PlantedBugTests
{
    private const long Noon = Rigs.Midsummer + 12 * 3600;

    [TestMethod]
    [DataRow("minute", 700, "minute 700 to 700 neither arrived nor was reported")]
    [DataRow("hour", 5, "hour 5 to 5 neither arrived nor was reported")]
    [DataRow("minute", 1440, "are missing while the logger ran")]
    [DataRow("day", 1, "the day has minutes, but never arrived")]
    public void ADroppedRecordIsCaught(string table, int sequence, string problem) =>
        AssertCaught(problem, Day().Tamper((level, text) => level == table && Sequence(text) == sequence ? [] : [text]));

    [TestMethod]
    public void ARepeatWithOtherBytesIsCaught() =>
        AssertCaught("came again with other bytes", Day().Tamper((level, text) => level == "minute" && Sequence(text) == 700 ? [text, Add(text, "ghi_std", 0.1)] : [text]));

    [TestMethod]
    public void TwoSwappedRecordsAreCaught()
    {
        string held = "";
        AssertCaught("came out of order", Day().Tamper((level, text) =>
        {
            int sequence = level == "minute" ? Sequence(text) : 0;
            held = sequence == 700 ? text : held;
            return sequence == 700 ? [] : sequence == 701 ? [text, held] : [text];
        }));
    }

    [TestMethod]
    [DataRow("minute", "time", -10, "but the sky had")]
    [DataRow("minute", "time", 60, "s from now")]
    [DataRow("minute", "dni", 1, "but the sky had")]
    [DataRow("minute", "ghi_count", -20, "while its sensor was sound")]
    [DataRow("hour", "dhi", 0.2, "the hour's dhi")]
    [DataRow("hour", "ghi_count", -1, "the hour's ghi")]
    [DataRow("day", "ghi", 0.2, "the day's ghi")]
    [DataRow("day", "dni_zero_offset", 0.2, "but dawn and dusk give")]
    [DataRow("health", "time", -4, "clock is")]
    public void AShiftedFieldIsCaught(string table, string field, double shift, string problem) =>
        AssertCaught(problem, Day().Tamper((level, text) => [level == table ? Add(text, field, shift) : text]));

    /// <summary>Such a record still has the mean of its minutes, so only the sky can show it.</summary>
    [TestMethod]
    [DataRow("hour")]
    [DataRow("day")]
    public void AZeroOffsetThatNoNightHadIsCaught(string table) =>
        AssertCaught($"the {table}'s ghi is ", Day().Tamper((level, text) => [level == table ? Add(Add(text, "ghi", -15), "ghi_zero_offset", 15) : text]), "but the sky had");

    [TestMethod]
    public void HoursThatLoseTheirWarningsAreCaught()
    {
        // A station that has just started cannot yet tell that its sensor is stuck, and only flags it.
        TrialRun run = new TrialRun(FaultKinds.Sensors | FaultKinds.Power, 30, 3, "esp32-modbus")
            .Tamper((level, text) => [level == "hour" ? Regex.Replace(text, "(?<=\"flags\":)[0-9]+", "0") : text]);
        AssertCaught("hours wrong without a warning", run);
    }

    [TestMethod]
    [DataRow("no_time", "the faults explain only 0")]
    [DataRow("no_room", "the faults explain only 0")]
    [DataRow("clock_behind", "the clock was misled by only 0 s")]
    public void ReportingMinutesAsLostDoesNotExcuseThem(string reason, string problem)
    {
        TrialRun run = Day().Tamper((_, text) => [Regex.Replace(text, "\"event\":\"clock_set\".*}", $"\"event\":\"minutes_lost\",\"reason\":\"{reason}\",\"count\":5}}")]);
        run.Trial.RunUntil(Noon);
        run.Simulation.Board.Clock.Freeze(180_000);
        AssertCaught(problem, run, "and no fault explains it");
    }

    [TestMethod]
    public void MinutesThatCouldNotBeDatedMustBeReported()
    {
        static TrialRun Undatable(Func<string, string> change)
        {
            TrialRun run = new TrialRun(FaultKinds.None, 1, more: "rtc = none\n").Tamper((_, text) => [change(text)]);
            run.Simulation.Board.Network.WifiUp = false;
            run.Trial.RunUntil(Rigs.Midsummer + 3600);
            run.Simulation.CutPower(1);
            run.Simulation.Board.Network.WifiUp = true;
            return run;
        }

        Verdict honest = Undatable(text => text).Finish();
        Assert.AreEqual("", string.Join('\n', honest.Problems));
        Assert.IsInRange(57, 60, honest.Excuses[Excuse.MinuteUndated].Count);
        AssertCaught("were measured and lost", Undatable(text => Add(text, "count", -10)));
        AssertCaught("but the faults explain only 6", Undatable(text => Add(text, "count", 10)));
    }

    [TestMethod]
    public void AFailedShadeExcusesTheDiffuseAndNotTheBeam()
    {
        Verdict sound = new TrialRun(FaultKinds.Shade, 1).Finish();
        long unshaded = sound.Excuses[Excuse.MeanMisaligned].Count;
        Assert.IsGreaterThan(0, unshaded);
        Verdict wrong = new TrialRun(FaultKinds.Shade, 1).Tamper((level, text) => [level == "minute" ? Add(text, "dni", 50) : text]).Finish();
        Assert.AreEqual(unshaded, wrong.Excuses[Excuse.MeanMisaligned].Count);
        Assert.IsGreaterThanOrEqualTo(1440, wrong.ProblemCount);
    }

    [TestMethod]
    public void NaNInAMessageIsCaught() =>
        AssertCaught("cannot be read", Day().Tamper((level, text) => [level == "hour" ? text.Replace("}", ",\"closure\":NaN}", StringComparison.Ordinal) : text]));

    [TestMethod]
    public void ASensitivityThatIsOutByTwoInAThousandIsCaught()
    {
        TrialRun run = Day();
        run.Simulation.Board.Radiometers[0].Sensitivity *= 1.002;
        AssertCaught("but the sky had", run);
    }

    [TestMethod]
    public void ACursorThatMovesWithoutAnAcknowledgementIsCaught()
    {
        var run = new TrialRun(FaultKinds.Outages, 1);
        SimulatedNetwork network = run.Simulation.Board.Network;
        network.Link = new ForgetfulLink(network.Broker);
        AssertCaught("neither arrived nor was reported", run);
    }

    [TestMethod]
    public void MinutesThatStopWithoutACauseAreCaught()
    {
        TrialRun run = Day();
        run.Trial.RunUntil(Noon);
        run.Simulation.Board.Clock.Freeze(180_000);
        AssertCaught("are missing while the logger ran", run);
    }

    [TestMethod]
    public void AJournalThatKeepsLessThanItPromisesIsCaught()
    {
        TrialRun run = Day();
        run.Settings.Set("minute_segments", "5");
        run.Simulation.Board.Flash.Put(FileKind.StationConf, 0, SettingsFile.Write(run.Settings));
        run.Trial.RunUntil(Rigs.Midsummer + 3600);
        run.Simulation.Board.Network.WifiUp = false;
        run.Trial.RunUntil(Noon);
        run.Simulation.Board.Network.WifiUp = true;
        AssertCaught("with no harm done to the journal", run);
    }

    [TestMethod]
    public void AFullFlashIsCaught()
    {
        TrialRun run = Day();
        run.Simulation.Board.Flash.CapacityBytes = 16 * 4096;
        run.Trial.RunUntil(Rigs.Midsummer + 23 * 3600);
        run.Simulation.Board.Flash.CapacityBytes = 60 * 4096;
        AssertCaught("the flash was full", run);
    }

    [TestMethod]
    public void MemoryThatGrowsIsCaught()
    {
        TrialRun run = Day();
        run.Trial.RunUntil(Noon);

        // Any of the logger's byte arrays will do as the one that leaks.
        (object part, FieldInfo field) = FieldsOf(run.Simulation.Station).SelectMany(Inner).SelectMany(Inner)
            .First(found => found.Field.FieldType == typeof(byte[]) && found.Part.GetType().Assembly == typeof(Station).Assembly);
        field.SetValue(part, (byte[])[.. (byte[])field.GetValue(part)!, .. new byte[2000]]);
        AssertCaught("memory moved", run);
    }

    private static IEnumerable<(object Part, FieldInfo Field)> Inner((object Part, FieldInfo Field) found) =>
        found.Field.GetValue(found.Part) is { } inner ? FieldsOf(inner) : [];

    private static IEnumerable<(object Part, FieldInfo Field)> FieldsOf(object part) =>
        part.GetType().GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic).Select(field => (part, field));

    private static TrialRun Day() => new(FaultKinds.None, 1);

    private static void AssertCaught(string problem, TrialRun run, string another = "")
    {
        string problems = string.Join('\n', run.Finish().Problems);
        Assert.Contains(problem, problems);
        Assert.Contains(another, problems);
    }

    private static int Sequence(string text) => int.Parse(Regex.Match(text, "\"seq\":([0-9]+)").Groups[1].Value, CultureInfo.InvariantCulture);

    private static string Add(string text, string field, double shift) => Regex.Replace(
        text, $"(?<=\"{field}\":)[-0-9.]+", number => (double.Parse(number.Value, CultureInfo.InvariantCulture) + shift).ToString("0.##", CultureInfo.InvariantCulture));

    /// <summary>A client that claims to have delivered the first minute of each connection, and has not.</summary>
    private sealed class ForgetfulLink(MemoryBroker broker) : INetwork
    {
        private bool _forgotten;

        public LinkResult Join(LinkOptions options) => broker.Join(options);

        public LinkResult Connect(LinkOptions options)
        {
            _forgotten = false;
            return broker.Connect(options);
        }

        public bool Publish(string topic, byte[] payload, int count, bool acknowledged, bool retained)
        {
            bool forgets = !_forgotten && topic.EndsWith("/minute", StringComparison.Ordinal);
            _forgotten |= forgets;
            return forgets || broker.Publish(topic, payload, count, acknowledged, retained);
        }

        public LinkState Poll() => broker.Poll();

        public int ReceiveCommand(byte[] buffer) => broker.ReceiveCommand(buffer);

        public void Disconnect() => broker.Disconnect();
    }
}
