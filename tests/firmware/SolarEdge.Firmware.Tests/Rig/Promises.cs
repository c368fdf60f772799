using System.Text.RegularExpressions;

namespace SolarEdge.Firmware.Tests;

/// <summary>What holds after any fault, once the backlog has drained.</summary>
internal static partial class Promises
{
    /// <summary>What a full heap throws.</summary>
    public static Exception FullHeap => new InsufficientMemoryException();

    public static void Check(Bench bench)
    {
        Esp32 chip = bench.Chip;
        Assert.IsEmpty(chip.Scheduler.Crashes, $"A thread ended: {chip.Scheduler.Crashes.FirstOrDefault()}");
        Assert.IsEmpty(chip.Hazards, chip.Hazards.FirstOrDefault());
        string? bug = chip.Printed.Find(line => !FaultOfTheSurroundings().IsMatch(line));
        Assert.IsNull(bug, bug);

        // The station's four threads, and the four of one MQTT client.
        Assert.AreEqual(8, chip.Scheduler.Threads, "threads");
        Assert.AreEqual(1, chip.Broker.OpenSockets, "sockets");
        Assert.IsLessThanOrEqualTo(2, chip.Flash.OpenFiles + chip.Card.OpenFiles, "open files");

        foreach (string table in (string[])["minute", "hour", "day", "event"])
        {
            CheckDelivery(table, bench.Messages.On(table));
        }
    }

    // No number is passed over, time rises, and a repeat has the bytes of the original.
    private static void CheckDelivery(string table, Message[] messages)
    {
        List<Message> records = [];
        foreach (Message message in messages)
        {
            long seq = message.Whole("seq");
            if (seq <= records.Count)
            {
                Assert.AreEqual(records[(int)seq - 1].Text, message.Text, $"{table} {seq} came again with other bytes");
                continue;
            }

            Assert.AreEqual(records.Count + 1, seq, $"the next {table}");
            Assert.IsTrue(table == "event" || seq == 1 || message.Whole("time") > records[^1].Whole("time"), $"{table} {seq} is no later than the one before");
            records.Add(message);
        }
    }

    [GeneratedRegex(@"^((IO|Socket|MqttCommunication|Cryptographic|InsufficientMemory|ThreadAbort)Exception|\w+: CLR_E_)")]
    private static partial Regex FaultOfTheSurroundings();
}
