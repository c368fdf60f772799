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
    private int _restarts;
    private int _stalledMinutes;

    public Ordeal(int seed)
    {
        _chance = new Chance(seed, 0);
        string[] boards = [.. Bench.Boards];
        Bench = new Bench(boards[seed % boards.Length], _chance.Below(3) == 0 ? "rtc = none" : "", seed, start: Bench.Morning - 600 - _chance.Below(300));
        Bench.Chip.Scheduler.SwitchOneIn = 4 << _chance.Below(4);
    }

    public Bench Bench { get; }

    /// <summary>Null if every check held, and otherwise the first that did not.</summary>
    public string? Run()
    {
        try
        {
            Bench.Broker.State = BrokerState.Dead;
            Bench.Chip.Radio.InRange = _chance.Below(2) == 0;
            Bench.Run(_chance.Between(0, 200));
            Bench.Chip.Radio.InRange = true;
            Bench.Run(500);
            Bench.Broker.State = BrokerState.Up;
            Bench.Broker.RoundTripMs = _chance.Below(2) == 0 ? 0 : _chance.Below(1500);
            Save();

            Action[] acts = [Save, Export, Look, Resend, Crowd, Crowd, PressButton, LoseWifi, LoseBroker, PullCard, FillHeap, Hang, Restart, CutPower];
            for (int round = 0; round < Rounds; round++)
            {
                // Half of them begin just before a minute closes, when the tasks have most to do with each other.
                Bench.Run(_chance.Below(2) == 0 ? _chance.Between(0, 5) : (119 - Bench.Board.Clock.TrueMs % 60_000 / 1000.0) % 60 + _chance.Between(0, 2));
                Action act = acts[_chance.Below(acts.Length)];
                _story.Add($"{act.Method.Name} at {Bench.Board.Clock.TrueSeconds}");
                act();
            }

            Bench.CatchUp();
            Crowd();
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
        Assert.IsLessThanOrEqualTo(_restarts + _stalledMinutes, (minutes[^1].Whole("time") - minutes[0].Whole("time")) / 60 + 1 - minutes.Length, "missing minutes");
        Assert.IsNull(Array.Find(minutes, minute => Math.Abs(minute.Number("ghi") - Bench.Ghi) > 3)?.Text, "a wrong value");
        Assert.AreEqual(_restarts + 1, Bench.Chip.Starts, "starts");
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

    // All three tasks at the journal: the console and the uplink read it over and over, while the sampler closes a minute.
    private void Crowd()
    {
        Bench.Broker.RoundTripMs = _chance.Below(30);
        Bench.Run((115 - Bench.Board.Clock.TrueSeconds % 60) % 60);
        for (long end = Bench.Board.Clock.TrueSeconds + 10; Bench.Board.Clock.TrueSeconds < end;)
        {
            Resend();
            Export();
        }
    }

    private void PressButton() => Bench.Chip.Pins.PressButton();

    private void Look()
    {
        foreach (string command in (string[])["status", "live", "records", "records event", "model", "journal", "time", "sun", "bench"])
        {
            Assert.DoesNotContain("error:", Bench.Ask(command));
        }
    }

    private void Restart()
    {
        _restarts++;
        Bench.Ask("restart");
    }

    // A file system that commits on closing keeps all of a write or none. A second restart before the time is known would cost more.
    private void CutPower()
    {
        Bench.Board.Power.CutAtWrite(1 + _chance.Below(3), _chance.Below(2) == 0 ? Tear.Nothing : Tear.Whole);
        _restarts++;
        Bench.RunUntil(() => Bench.Chip.Starts > _restarts, 300, "a write");
        Bench.Run(30);
    }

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
        Operation[] calls = [Operation.I2c, Operation.SerialRead, Operation.Publish, Operation.FileAccess];
        Operation call = calls[_chance.Below(calls.Length)];
        Bench.HangOnce(call);
        Bench.Run(30);
        Bench.Chip.Before = null;
        Bench.Run(130);

        // An uplink that hangs with the journal's lock stalls the sampler, for up to a minute and a half, until the device restarts.
        if (call == Operation.FileAccess && Bench.Chip.Starts > _restarts + 1)
        {
            _restarts++;
            _stalledMinutes += 2;
        }
    }
}
