using SolarEdge.Logger.Hardware;

namespace SolarEdge.Simulator;

internal sealed class PowerFaults(FaultScene scene) : FaultSource(scene, FaultKinds.Power, 7)
{
    protected override long Strike()
    {
        int seconds = Duration(1, OneIn(40) ? 60 * Hour : 40 * Minute);
        if (OneIn(2))
        {
            return CutPower(seconds);
        }

        // The write may be minutes away, so this outage is kept short enough to end before the run does.
        Scene.Runner.OutageSeconds = Math.Min(seconds, 2 * Minute);
        Board.Power.CutAtWrite(1 + Chance.Below(6), (Tear)Chance.Below(4));
        return 0;
    }
}

internal sealed class FreezeFaults(FaultScene scene) : FaultSource(scene, FaultKinds.Freezes, 4)
{
    protected override long Strike()
    {
        if (OneIn(3))
        {
            Board.Network.HandshakeMs = 500 + Chance.Below(8000);
            Board.Network.Disconnect();
            return For(Minute, () => Board.Network.HandshakeMs = 0, History.Paused);
        }

        long start = Now;
        Board.Clock.Freeze(1000 * Duration(1, OneIn(10) ? 200 : 20) + Chance.Below(1000));

        // The supervisor counts its own steps, so a sampler that has hung waits longer by the freeze.
        long stallLeft = History.Hung.Touches(start, start) && History.Paused.EndOfFirst(start, start) is long end ? end - start : 0;
        History.Paused.Add(start, Now + stallLeft);
        return 0;
    }
}

internal sealed class HangFaults(FaultScene scene) : FaultSource(scene, FaultKinds.Hangs, 20)
{
    protected override long Strike()
    {
        // The supervisor waits 30 s for the sampler and 120 s for the uplink, and as long again before it restarts the device.
        var task = (StationTask)Chance.Below(3);
        History.Hung.Add(Now, Now + 10 * Minute);
        if (task == StationTask.Uplink && OneIn(2))
        {
            Board.Network.Hangs = 1;
            Board.Network.Disconnect();
            return For(6 * Minute, () => Board.Network.Hangs = 0, History.Hung);
        }

        bool restartHelps = !OneIn(3);
        Scene.Runner.Stall(task, restartHelps);
        if (task == StationTask.Sampler)
        {
            History.Paused.Add(Now, Now + (restartHelps ? 35 : 70));
        }

        return 5 * Minute;
    }
}

internal sealed class StorageFaults(FaultScene scene) : FaultSource(scene, FaultKinds.Storage, 16)
{
    protected override long Strike()
    {
        MemoryStorage journal = Scene.Journal;
        if (OneIn(60))
        {
            // A partition that fails to mount is formatted at start-up.
            long seconds = CutPower(Duration(5, Minute));
            History.Wiped.Add(Now, Now);
            journal.Wipe();
            return seconds;
        }

        if (OneIn(3))
        {
            FlipBit(journal);
            return 0;
        }

        if (journal == Board.Card && OneIn(2))
        {
            journal.Present = false;
            return For(Duration(Minute, 4 * Hour), () => journal.Present = true);
        }

        journal.FailureLeaves = (Tear)Chance.Below(4);
        journal.FailingWrites = 1 + Chance.Below(OneIn(4) ? 300 : 3);

        // A card's failure excuses no lost minute, since they wait in the flash.
        Timeline[] timelines = journal == Board.Card ? [History.Damaged] : [History.Unwritable, History.Damaged];
        return For(Duration(2 * Minute, 20 * Minute), () => journal.FailingWrites = 0, timelines);
    }

    private void FlipBit(MemoryStorage journal)
    {
        var kind = (FileKind)Chance.Below((int)FileKind.Restart);
        if (journal.List(kind) is [_, ..] files)
        {
            // The newest file is the one whose records may not have been delivered yet.
            int number = OneIn(2) ? files.Max() : files[Chance.Below(files.Length)];
            journal.Damage(kind, number, Chance.Below(journal.Length(kind, number)));
            History.Damaged.Add(Now, Now);
            if (kind == FileKind.Minute)
            {
                History.MinuteFlips.Add(Now);
            }
            else if (kind == FileKind.Waiting)
            {
                History.WaitingFlips.Add(Now);
            }
        }
    }
}
