using System.Text;
using SolarEdge.Data.Remote;

namespace SolarEdge.Data.Device;

[TestClass]
public sealed class RemoteLineTests
{
    [TestMethod]
    public void PartsAreJoinedAndRepeatsAndOtherDesksRepliesDropped()
    {
        ScriptedStation station = new("1 TAG 1 one\r\ntw", "1 5 2 not ours", "1 TAG 1 one\r\ntw", "junk", "1 TAG 2 o\r\n>", "1 TAG 3  ");

        Assert.AreEqual("one|two", Run(station, "get é"));
        Assert.EndsWith(" 4711 get é", station.Sent[^1]);
    }

    [TestMethod]
    [DataRow("1 TAG 1 one\r\n", "1 TAG 3 three\r\n> ")]
    [DataRow("1 TAG 1 one\r\n", "")]
    public void AReplyWithAHoleOrWithoutAnEndIsAnErrorAndTheLineIsNotSentAgain(string first, string second)
    {
        ScriptedStation station = new(first, second);

        Assert.Contains("may have run", Assert.Throws<IOException>(() => Run(station, "save")).Message);
        Assert.HasCount(2, station.Sent);
    }

    [TestMethod]
    [DataRow("set wifi_password hunter22")]
    [DataRow("  SET  Broker_Pasword=hunter22")]
    [DataRow("broker_password = hunter22")]
    public void APasswordIsNeitherSentNorShown(string line)
    {
        ScriptedStation station = new();
        RemoteLine remote = new(station, default);
        remote.Write(Encoding.UTF8.GetBytes(line + "\r"));
        byte[] shown = new byte[999];

        Assert.IsEmpty(station.Sent);
        Assert.MatchesRegex(@"\*{8}\r\nerror: a password", Encoding.UTF8.GetString(shown, 0, remote.Read(shown)));
    }

    [TestMethod]
    public void TypingIsEditedHereAndCtrlCStopsOnlyWhatRuns()
    {
        ScriptedStation station = new();
        RemoteLine remote = new(station, default);
        remote.Write(Encoding.UTF8.GetBytes("lost\u0003benchx太\b\u007f\r\u0003"));

        Assert.AreEqual("bench|", string.Join('|', station.Sent.Select(message => message.Split(' ')).Where(words => words.Length > 2).Select(words => words[3])));
    }

    [TestMethod]
    public void ASilentStationIsNamedWithTheLikelyCauses() =>
        Assert.Contains("remote_console", Assert.Throws<IOException>(() => Run(new ScriptedStation { IsSilent = true }, "status")).Message);

    private static string Run(ScriptedStation station, string command)
    {
        List<string> lines = [];
        Assert.IsTrue(new ConsoleLink(new RemoteLine(station, default)) { IsExact = true }.Run(command, lines.Add, default));
        return string.Join('|', lines);
    }

    private sealed class ScriptedStation(params string[] replies) : IConsoleTopics
    {
        private readonly Queue<string> _waiting = new();

        public bool IsSilent { get; init; }

        public List<string> Sent { get; } = [];

        public void Send(byte[] message)
        {
            Sent.Add(Encoding.UTF8.GetString(message));
            string[] words = Sent[^1].Split(' ');
            foreach (string reply in IsSilent ? [] : words.Length == 2 ? ["1 TAG 0 4711"] : replies)
            {
                _waiting.Enqueue(reply.Replace("TAG", words[1], StringComparison.Ordinal));
            }
        }

        public byte[]? Receive() => _waiting.TryDequeue(out string? reply) ? Encoding.UTF8.GetBytes(reply) : null;
    }
}
