using System.Text;
using SolarEdge.Data.Collecting;
using SolarEdge.Data.Database;

namespace SolarEdge.Data.Tests.Database;

/// <summary>Messages written as docs/mqtt.md describes them.</summary>
internal static class Messages
{
    /// <summary>2024-06-21T00:00:00Z.</summary>
    public const long Midsummer = 1718928000;

    public const string Evora = "\"latitude\":38.57,\"longitude\":-7.91,\"elevation\":293";
    public const string Golden = "\"latitude\":39.74,\"longitude\":-105.18,\"elevation\":1829,\"utc_offset\":-7";

    public static Message Of(string topic, string json) => new("solaredge/" + topic, Encoding.UTF8.GetBytes(json));

    /// <summary>A minute that ends <paramref name="seq"/> minutes after midnight.</summary>
    public static Message Minute(int seq, string fields = "\"ghi\":500.5", string station = "evora", int store = 7) =>
        Of($"{station}/minute", FormattableString.Invariant($$"""{"station":"{{station}}","store":{{store}},"seq":{{seq}},"time":{{Midsummer + (60L * seq)}},{{fields}}}"""));

    public static Message[] Minutes(params IEnumerable<int> numbers) => [.. numbers.Select(seq => Minute(seq))];

    public static Message[] MinutesOf(string station, int first, int last, int store = 7) =>
        [.. Enumerable.Range(first, last - first + 1).Select(seq => Minute(seq, FormattableString.Invariant($"\"ghi\":{seq}"), station, store))];

    /// <summary>An event at <paramref name="minute"/> minutes after midnight, or else at <paramref name="seq"/>.</summary>
    public static Message Event(int seq, string fields, int store = 7, string station = "evora", double? minute = null) =>
        Of($"{station}/event", FormattableString.Invariant($$"""{"station":"{{station}}","store":{{store}},"seq":{{seq}},"time":{{Midsummer + (60 * (minute ?? seq))}},{{fields}}}"""));

    /// <summary>A <c>site</c> event that holds from a minute on, and from the second hour.</summary>
    public static Message SiteEvent(int seq, string topic, string name, string? former, string site, int firstMinute, int store = 7) => Event(
        seq,
        FormattableString.Invariant($"\"event\":\"site\",\"name\":\"{name}\",{(former is null ? "" : $"\"former\":\"{former}\",")}{site},\"first_minute\":{firstMinute},\"first_hour\":2,\"first_day\":1"),
        store, topic, firstMinute - 1);

    public static Message Health(string station, double minute, string fields, int store = 7) =>
        Of($"{station}/health", FormattableString.Invariant($$"""{"station":"{{station}}","store":{{store}},"time":{{Midsummer + (60 * minute)}},{{fields}}}"""));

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
