using SolarEdge.Logger.Hardware;

namespace SolarEdge.Simulator;

internal sealed class OutageFaults(FaultScene scene) : FaultSource(scene, FaultKinds.Outages, 7)
{
    protected override long Strike()
    {
        SimulatedNetwork network = Board.Network;
        int seconds = OneIn(50) ? Duration(30 * Hour, 100 * Hour) : Duration(5, 6 * Hour);
        network.ConnectMs = Chance.Below(20000);
        network.WifiUp = OneIn(2);
        network.BrokerAnswer = !network.WifiUp ? LinkResult.Ok : OneIn(4) ? LinkResult.Refused : LinkResult.Unreachable;
        return For(seconds, () => (network.WifiUp, network.BrokerAnswer, network.ConnectMs) = (true, LinkResult.Ok, 0));
    }
}

internal sealed class AckFaults(FaultScene scene) : FaultSource(scene, FaultKinds.Acks, 3)
{
    protected override long Strike()
    {
        SimulatedNetwork network = Board.Network;
        network.LostAcknowledgements = Chance.Below(4);
        network.LostMessages = Chance.Below(2);
        network.AcknowledgementMs = Chance.Below(OneIn(10) ? 20000 : 2000);
        return For(Duration(2 * Minute, 30 * Minute), () => (network.LostAcknowledgements, network.LostMessages, network.AcknowledgementMs) = (0, 0, 0));
    }
}

internal sealed class CommandFaults(FaultScene scene) : FaultSource(scene, FaultKinds.Commands, 6)
{
    protected override long Strike()
    {
        string[] tables = ["minute", "hour", "day", "event"];
        int table = Chance.Below(tables.Length);
        long newest = Scene.Journal.List((FileKind)table) is [_, ..] files ? files.Max() : 1;
        long from = Math.Max(1, newest - Chance.Below(300));
        byte[] command = Bytes.Of(FormattableString.Invariant($$"""{"table":"{{tables[table]}}","from":{{from}},"to":{{from + Chance.Below(200)}}}"""));
        for (int copies = 1 + Chance.Below(3); copies > 0; copies--)
        {
            Board.Network.Broker.SendCommand(OneIn(3) ? Bytes.Resize(command, Chance.Below(400)) : command);
        }

        return 0;
    }
}
