namespace SolarEdge.Firmware.Tests;

/// <summary>
/// A backlog, and then a seeded series of commands and faults while it drains, under a seeded schedule. The seed also picks
/// the board. Nothing here may cost a minute, except a restart.
/// </summary>
internal sealed class Ordeal : IDisposable
{
    private const int Rounds = 12;

    private static readonly Operation[] Allocating =
        [Operation.I2c, Operation.FileOpen, Operation.Publish, Operation.Wifi, Operation.SocketConnect, Operation.SocketSend, Operation.CardMount];

    private readonly Chance _chance;
    private readonly List<string> _exports = [];
    private readonly List<string> _story = [];
    private bool _cardWasPulled;

    public Ordeal(int seed)
    {
        _chance = new Chance(seed, 0);
        string[] boards = [.. Bench.Boards];
        Bench = new Bench(boards[seed % boards.Length], seed: seed, start: Bench.Morning - 600 - _chance.Below(300));
        Bench.Chip.Scheduler.SwitchOneIn = 4 << _chance.Below(4);
    }

    public Bench Bench { get; }

    /// <summary>Null if every check held, and otherwise the first that did not.</summary>
    public string? Run()
    {
        try
        {
            Bench.Broker.State = BrokerState.Dead;
            Bench.Run(600);
            Bench.Broker.State = BrokerState.Up;
            Bench.Broker.RoundTripMs = _chance.Below(2) == 0 ? 0 : _chance.Below(1500);
            Save();

            Action[] acts = [Save, Export, Export, Resend, Resend, PressButton, LoseWifi, LoseBroker, PullCard, FillHeap, Hang, Restart];
            for (int round = 0; round < Rounds; round++)
            {
                // Half of them begin just before a minute closes, when the tasks have most to do with each other.
                Bench.Run(_chance.Below(2) == 0 ? _chance.Between(0, 5) : (119 - Bench.Board.Clock.TrueMs % 60_000 / 1000.0) % 60 + _chance.Between(0, 2));
                Action act = acts[_chance.Below(acts.Length)];
                _story.Add($"{act.Method.Name} at {Bench.Board.Clock.TrueSeconds}");
                act();
            }

            Bench.CatchUp();
            Check();
            return null;
        }
        catch (AssertFailedException failure)
        {
            return $"{failure.Message}\nafter {string.Join(", ", _story)}";
        }
    }

    public void Dispose() => Bench.Dispose();

    private void Check()
    {
        Message[] minutes = Bench.Records("minute");
        _exports.ForEach(export => Exports.Check(export, minutes));
        Assert.IsLessThanOrEqualTo(Bench.Chip.Starts - 1, (minutes[^1].Whole("time") - minutes[0].Whole("time")) / 60 + 1 - minutes.Length, "missing minutes");
        Assert.IsNull(Array.Find(minutes, minute => Math.Abs(minute.Number("ghi") - Bench.Ghi) > 3)?.Text, "a wrong value");
        Assert.AreEqual(_story.Count(act => act.StartsWith(nameof(Restart), StringComparison.Ordinal)) + 1, Bench.Chip.Starts, "starts");
        Assert.HasCount(1, Bench.Events("store_created"));

        string[] unfounded = ["sensor_fault", "records_damaged", "records_overwritten", "minutes_lost", "events_lost", "clock_stepped"];
        Assert.IsNull(unfounded.SelectMany(Bench.Events).FirstOrDefault()?.Text, "an event without a cause");
        Assert.IsTrue(_cardWasPulled || !Bench.Chip.Printed.Exists(line => line.StartsWith("IOException", StringComparison.Ordinal)), "a file failed without a cause");
    }

    private void Save()
    {
        Bench.Ask($"set ghi_serial {_chance.Below(1_000_000)}");
        Assert.DoesNotContain("error", Bench.Ask("save"));
    }

    private void Export() => _exports.Add(Bench.Ask("export minute csv checked"));

    private void Resend() => Bench.Broker.Send("solaredge/evora/command", """{"table":"minute","from":1}""");

    private void PressButton() => Bench.Chip.Pins.PressButton();

    private void Restart() => Bench.Ask("restart");

    private void LoseWifi()
    {
        Bench.Chip.Radio.InRange = false;
        Bench.Run(_chance.Between(0, 40));
        Bench.Chip.Radio.InRange = true;
    }

    private void LoseBroker()
    {
        Bench.Broker.State = BrokerState.Mute + _chance.Below(3);
        Bench.Run(_chance.Between(0, 40));
        Bench.Broker.State = BrokerState.Up;
    }

    private void PullCard()
    {
        if (Bench.Settings.Get("storage") == "sd")
        {
            _cardWasPulled = true;
            Bench.Board.Card.Present = false;
            Bench.Run(_chance.Between(0, 90));
            Bench.Board.Card.Present = true;
            Bench.Run(100);
        }
    }

    private void FillHeap()
    {
        Bench.Chip.Before = call =>
        {
            if (Allocating.Contains(call) && _chance.Below(call == Operation.I2c ? 30 : 4) == 0)
            {
                throw Promises.FullHeap;
            }
        };
        Bench.Run(_chance.Between(0, 70));
        Bench.Chip.Before = null;
    }

    private void Hang()
    {
        Operation[] calls = [Operation.I2c, Operation.SerialRead, Operation.Publish];
        Bench.HangOnce(calls[_chance.Below(calls.Length)]);
        Bench.Run(30);
        Bench.Chip.Before = null;
        Bench.Run(130);
    }
}
