using System.Text;
using SolarEdge.Data.Collecting;
using SolarEdge.Data.Database;

namespace SolarEdge.Data.Tests.Database;

/// <summary>Messages written as docs/mqtt.md describes them.</summary>
internal static class Messages
{
    /// <summary>2024-06-21T00:00:00Z.</summary>
    public const long Midsummer = 1718928000;

    public static Message Of(string topic, string json) => new("solaredge/" + topic, Encoding.UTF8.GetBytes(json));

    /// <summary>A minute that ends <paramref name="seq"/> minutes after midnight.</summary>
    public static Message Minute(int seq, string fields = "\"ghi\":500.5", string station = "evora", int store = 7) =>
        Of($"{station}/minute", FormattableString.Invariant($$"""{"station":"{{station}}","store":{{store}},"seq":{{seq}},"time":{{Midsummer + (60L * seq)}},{{fields}}}"""));

    public static Message[] Minutes(params IEnumerable<int> numbers) => [.. numbers.Select(seq => Minute(seq))];

    public static Message Event(int seq, string fields, int store = 7) => Minute(seq, fields, store: store) with { Topic = "solaredge/evora/event" };

    public static Batch Parse(params IEnumerable<Message> messages)
    {
        Batch batch = new();
        MessageParser parser = new();
        foreach (Message message in messages)
        {
            parser.Add(message, batch);
        }

        return batch;
    }
}
