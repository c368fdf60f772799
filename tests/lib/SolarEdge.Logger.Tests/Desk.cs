using SolarEdge.Simulator;

namespace SolarEdge.Logger.Tests;

/// <summary>Someone at a station's remote console, who writes its messages as docs/mqtt.md gives them.</summary>
internal sealed class Desk
{
    public readonly Simulation Sim;

    private int _tag;

    public Desk(string rights) => Sim = Bench.Ran(Bench.Lone + "broker_user = evora\nbroker_password = hunter22\nremote_console = " + rights + "\n", 5);

    /// <summary>Gets a ticket, and returns the message that would run a line with it.</summary>
    public string Prepare(string line)
    {
        _tag++;
        return "1 " + _tag.ToString() + " " + Send("1 " + _tag.ToString()) + " " + line;
    }

    public string Ask(string line) => Send(Prepare(line));

    /// <summary>Returns the text of the replies, once none has come for two seconds.</summary>
    public string Send(string message)
    {
        int seen = Sim.Messages.On("out").Length;
        Sim.Board.Network.Broker.SendToConsole(Bytes.Of(message));
        Sim.Run(2);
        for (int count = -1; count != Sim.Messages.On("out").Length; Sim.Run(2))
        {
            count = Sim.Messages.On("out").Length;
        }

        string text = "";
        for (Message[] replies = Sim.Messages.On("out"); seen < replies.Length; seen++)
        {
            byte[] bytes = replies[seen].Payload;
            int start = 0;
            for (int spaces = 0; spaces < 3; start++)
            {
                spaces += bytes[start] == ' ' ? 1 : 0;
            }

            text += Bytes.ToText(bytes, start, bytes.Length - start);
        }

        return text;
    }
}
