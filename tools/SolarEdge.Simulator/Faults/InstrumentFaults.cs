namespace SolarEdge.Simulator;

internal sealed class SensorFaults(FaultScene scene) : FaultSource(scene, FaultKinds.Sensors, 6)
{
    protected override long Strike()
    {
        int[] wired = [.. Enumerable.Range(0, 3).Where(i => Board.Radiometers[i].Chip is not null)];
        var fault = (SensorFault)(1 + Chance.Below(4));
        if (wired.Length == 0)
        {
            return 0;
        }

        int channel = wired[Chance.Below(wired.Length)];
        Chip chip = Board.Radiometers[channel].Chip!;
        int[] hit = fault is SensorFault.Vanished or SensorFault.Stuck ? [.. wired.Where(i => Board.Radiometers[i].Chip == chip)] : [channel];
        Timeline[] timelines = [.. hit.Select(i => History.Broken[i])];
        if (fault == SensorFault.Stuck && chip is not I2cChip)
        {
            timelines = [.. timelines, History.StuckUnseen[channel]];
        }

        // The chips are tested for these two once a minute, so a shorter spell can pass between two tests.
        int shortest = fault is SensorFault.Stuck or SensorFault.Open ? 2 * Minute : 1;
        Board.SetFault((Quantity)channel, fault);
        return For(Duration(shortest, 8 * Hour), () => Board.SetFault((Quantity)channel, SensorFault.None), timelines);
    }
}

/// <summary>The tracker stops, or the shade slips. Only the synthetic sky can show either.</summary>
internal sealed class AlignmentFaults(FaultScene scene, FaultKinds kind, SyntheticSky sky) : FaultSource(scene, kind, 100)
{
    protected override long Strike()
    {
        Set(true);
        return For(Duration(3 * Hour, 30 * Hour), () => Set(false), History.Misaligned[(int)Quantity.Dhi..(Kind == FaultKinds.Tracker ? ^0 : ^1)]);
    }

    private void Set(bool failed) => (Kind == FaultKinds.Tracker ? ref sky.TrackerFailed : ref sky.DiffuseUnshaded) = failed;
}
