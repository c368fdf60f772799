using System.Text;
using System.Text.Json;
using SolarEdge.Logger.Hardware;
using SolarEdge.Simulator;

namespace SolarEdge.Logger.Tests;

/// <summary>One property for each of the logger's own parsers. <see cref="Fuzzer"/> says how to run them for longer.</summary>
[TestClass]
public sealed class FuzzTests
{
    private static readonly byte[][] Pieces = Utf8Of(
        "\n|\r|\0|\b|\u001b[|\u0003|=|\"|#|;| |\t|,|.|-|:|{|}|\\|0x|e99|e-99|1e308|2147483647|2147483648|99999999999999999999|0|é|\uFEFF|\U0001F31E|force|yes|to|from|2099-12-31T23:59:59Z|1970-01-01");

    [TestMethod]
    public void AnySettingsFileIsReadOrExplainedAndTheStationStillRuns()
    {
        byte[][] sound = Utf8Of(
            $"{Bench.Online}{Rigs.Ads1115}{Rigs.Pins}|{Bench.Online}{Rigs.Ads122C04}{Rigs.Card}segment_kib = 1\nshadow_band_ratio = 0,2\n|{Rigs.Evora}{Rigs.Modbus}sample_interval = 7\n"
            + $"|{Bench.Lone}model_minute = disc\nmodel_hour = yang4\nmodel_day = logistic\nmodel_day_coefficients = -5 6,6 0 0 1.7 1.3\nwifi_password = \"a \"\"b\"\n");
        Fuzzer.Run(300, random =>
        {
            byte[] file = Fuzzer.Mutate(random, sound, Pieces);
            StationSettings read = new();
            string[] problems = SettingsFile.Read(file, read);
            Assert.IsTrue(problems.All(problem => problem.StartsWith("line ", StringComparison.Ordinal) || file.Length > SettingsFile.MaxBytes));

            // What was read survives being saved.
            StationSettings again = new();
            Assert.AreEqual(0, SettingsFile.Read(SettingsFile.Write(read), again).Length);
            CollectionAssert.AreEqual(read.Names.Select(read.Get).ToArray(), again.Names.Select(again.Get).ToArray());

            Simulation sim = Bench.Start(Bench.Online + Rigs.Ads1115, Bench.Noon - 10);
            sim.Board.Flash.Put(FileKind.StationConf, 0, file);
            sim.Run(20);
            Check.Contains(" failed, ", sim.Ask("test"));
            CheckJson(sim);
            return problems.Length == 0;
        });
    }

    [TestMethod]
    public void AnyTypingLeavesTheConsoleAnsweringAndThePasswordHidden()
    {
        byte[][] sound = Utf8Of("help export\r|status\rtest\rlive\r|sun\rmodel\r|records hour 3\r|time 2024-06-21T12:00:30Z force\rsun\r|get network\r|set ghi_offset -12,5\rsave\r"
            + "|set station \"a \"\"b\"\rsave\rexport event toa5\r|unset latitude\rdiscard\r|clean\rjournal checked\r|export minute toa5 from 1 to 2024-06-22 checked\r|erase yes\r|set latitude 90\rsave\rsun\r");
        Fuzzer.Run(400, random =>
        {
            Simulation sim = Bench.Start(Bench.Lone + "wifi_password = Hunter2\n", Bench.Noon - 3);
            sim.Run(6);
            sim.Board.Console.Type(Fuzzer.Mutate(random, sound, Pieces));
            sim.Board.Console.Type("\r");
            sim.RunToPrompt();
            sim.Run(62);
            string output = Encoding.UTF8.GetString(sim.Board.Console.TakeBytes());
            Assert.IsFalse(output.Contains("Hunter2", StringComparison.Ordinal));
            Check.Contains("station ", sim.Ask("status"));
            Assert.AreEqual(0, sim.Board.System.TaskRestarts);
            CheckJson(sim);
            return !output.Contains("error: ", StringComparison.Ordinal);
        });
    }

    [TestMethod]
    public void AnyDamageToTheStoredFilesAltersNoRecordAndLoggingGoesOn()
    {
        const string Settings = Bench.Lone + "segment_kib = 1\nsample_interval = 60\n";
        Simulation before = Bench.Start(Settings, Bench.Noon - 3900);
        before.Run(200);
        before.Ask("save");
        before.RunUntil(Bench.Noon + 20);
        HashSet<string> published = new[] { "minute", "hour" }.SelectMany(before.Messages.On).Select(message => message.Text).ToHashSet();
        (FileKind Kind, int Number, byte[] Bytes)[] files = Enum.GetValues<FileKind>().Where(kind => kind < FileKind.BoardConf)
            .SelectMany(kind => before.Board.Flash.List(kind)!.Select(number => (kind, number, before.Board.Flash.Get(kind, number)!))).ToArray();
        Fuzzer.Run(300, random =>
        {
            Simulation sim = Bench.Start(Settings, Bench.Noon + 110);
            bool intact = true;
            foreach ((FileKind kind, int number, byte[] bytes) in files)
            {
                int harm = random.Next(40);
                intact &= harm > 5;
                byte[] content = harm < 3 ? Fuzzer.Mutate(random, new[] { bytes }, Pieces) : harm == 3 ? bytes[..random.Next(bytes.Length)] : bytes;
                if (harm != 4)
                {
                    sim.Board.Flash.Put(kind, harm == 5 ? random.Next(1 << random.Next(31)) : number, content);
                }
            }

            sim.Board.Flash.CapacityBytes = long.MaxValue;
            sim.Run(20);
            sim.Board.Network.Broker.SendCommand("{\"table\":\"minute\",\"from\":1}");
            sim.Ask("export minute to 200");
            sim.Run(180);
            Message[] minutes = sim.Messages.On("minute");
            Assert.IsTrue(minutes.All(minute => minute.Whole("time") > Bench.Noon || published.Contains(minute.Text)), "An old record was altered.");
            Check.Contains(IsoTime.Format(sim.Board.Clock.TrueSeconds - 5)[..16], sim.Ask("records 2"));
            CheckJson(sim);
            return intact;
        });
    }

    [TestMethod]
    public void AModbusReplyIsAReadingOnlyIfItIsExactlyRight()
    {
        byte[][] sound = { Frame(1, 4, 4, 0x00, 0x01, 0x25, 0x94), Frame(1, 4, 4, 0x44, 0x70, 0x80, 0x00), Frame(1, 4, 4, 0x7F, 0xC0, 0x00, 0x00), Frame(1, 0x84, 2), Frame(2, 4, 4, 0, 0, 0, 1) };
        SimulatedClock clock = Bench.Start("").Board.Clock;
        Fuzzer.Run(20000, random =>
        {
            byte[] reply = random.Next(3) switch
            {
                0 => Frame(1, 4, 4, (byte)random.Next(256), (byte)random.Next(256), (byte)random.Next(256), (byte)random.Next(256)),
                1 => Frame(Fuzzer.Mutate(random, sound, Pieces).Take(7).ToArray()),
                _ => Fuzzer.Mutate(random, sound, Pieces),
            };
            RegisterFormat format = random.Next(2) == 0 ? RegisterFormat.Float32 : RegisterFormat.Signed32;
            int reading = new ModbusRadiometer(new ModbusMaster(new ScriptedPort(reply, random), clock), 1, 4, 2, format, 1).Read();
            if (reply.Length < 9 || !Frame(1, 4, 4, reply[3], reply[4], reply[5], reply[6]).SequenceEqual(reply.Take(9)))
            {
                Assert.AreEqual(reply.Length == 0 ? Sensor.NoAnswer : Sensor.BadReply, reading);
                return false;
            }

            byte[] value = { reply[6], reply[5], reply[4], reply[3] };
            double expected = 100 * (format == RegisterFormat.Float32 ? (double)BitConverter.ToSingle(value) : BitConverter.ToInt32(value));
            Assert.AreEqual(Math.Abs(expected) <= 1e9 ? (int)Math.Round(expected, MidpointRounding.AwayFromZero) : Sensor.OutOfRange, reading);
            return true;
        });
    }

    [TestMethod]
    public void ACommandIsTakenOnlyIfAJsonParserReadsTheSame()
    {
        byte[][] sound = Utf8Of("{\"table\":\"minute\",\"from\":100,\"to\":160}|{ \"store\": 1250496027, \"from\": 1, \"table\": \"event\" }");
        ResendCommand command = new();
        Fuzzer.Run(50000, random =>
        {
            byte[] bytes = Fuzzer.Mutate(random, sound, Pieces);

            // As in the uplink, a long command gives its length and is not copied.
            if (!command.Parse(bytes.Length > ResendCommand.MaxBytes ? Array.Empty<byte>() : bytes, bytes.Length))
            {
                return false;
            }

            JsonElement json = JsonSerializer.Deserialize<JsonElement>(bytes);
            Assert.AreEqual(json.GetProperty("table").GetString(), Tables.NameOf(command.Table));
            Assert.AreEqual(json.GetProperty("from").GetInt32(), command.From);
            Assert.AreEqual(json.TryGetProperty("to", out JsonElement to) ? to.GetInt32() : int.MaxValue, command.To);
            return true;
        });
    }

    private static byte[][] Utf8Of(string texts) => texts.Split('|').Select(Encoding.UTF8.GetBytes).ToArray();

    private static void CheckJson(Simulation sim)
    {
        // An empty discovery message takes a former name out of Home Assistant.
        foreach (Message message in "minute hour day event state health config".Split(' ').SelectMany(sim.Messages.On).Where(message => message is not { Level: "config", Payload.Length: 0 }))
        {
            Assert.AreEqual(JsonValueKind.Object, JsonSerializer.Deserialize<JsonElement>(message.Payload).ValueKind);
        }
    }

    private static byte[] Frame(params byte[] body)
    {
        ushort crc = body.Aggregate((ushort)0xFFFF, (sum, next) => Enumerable.Range(0, 8).Aggregate((ushort)(sum ^ next), (bits, _) => (ushort)((bits >> 1) ^ (bits % 2 * 0xA001))));
        return body.Concat(BitConverter.GetBytes(crc)).ToArray();
    }

    /// <summary>Answers the first request with the given bytes, a few at a time.</summary>
    private sealed class ScriptedPort : ISerialPort
    {
        private readonly byte[] _reply;
        private readonly Random _random;
        private int _position = -1;

        public ScriptedPort(byte[] reply, Random random)
        {
            _reply = reply;
            _random = random;
        }

        public int Read(byte[] buffer, int offset, int count)
        {
            count = _position < 0 ? 0 : Math.Min(Math.Min(count, _random.Next(1, 10)), _reply.Length - _position);
            Array.Copy(_reply, Math.Max(_position, 0), buffer, offset, count);
            _position += count;
            return count;
        }

        public void Write(byte[] buffer, int count) => _position = 0;
    }
}
