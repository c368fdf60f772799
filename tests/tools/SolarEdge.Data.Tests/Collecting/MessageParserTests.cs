using System.Text.Json;
using SolarEdge.Data.Collecting;
using SolarEdge.Data.Database;
using static SolarEdge.Data.Tests.Database.Messages;

namespace SolarEdge.Data.Tests.Collecting;

[TestClass]
public sealed class MessageParserTests
{
    [TestMethod]
    [DataRow("evora/minute", "[1]", "not a JSON object")]
    [DataRow("evora/minute", """{"seq":1,"time":60""", "not valid JSON")]
    [DataRow("evora/minute", """{"seq":1,"time":60}{}""", "not valid JSON")]
    [DataRow("evora/minute", """{"seq":1,"time":60,"ghi":NaN}""", "not valid JSON")]
    [DataRow("evora/minute", """{"seq":1,"time":60,"ghi":1e999}""", "ghi that is not a finite number")]
    [DataRow("evora/minute", """{"seq":1,"time":60,"ghi":"12"}""", "ghi that is not a finite number")]
    [DataRow("evora/minute", """{"seq":1,"time":60,"ghi":[12]}""", "ghi that is not a finite number")]
    [DataRow("evora/minute", """{"seq":1,"time":60,"ghi":1,"ghi":2}""", "ghi twice")]
    [DataRow("evora/minute", """{"seq":1.5,"time":60}""", "seq that is not a whole number")]
    [DataRow("evora/minute", """{"seq":-1,"time":60}""", "no seq")]
    [DataRow("evora/minute", """{"seq":2147483648,"time":60}""", "no seq")]
    [DataRow("evora/minute", """{"time":60}""", "no seq")]
    [DataRow("evora/hour", """{"seq":1}""", "no time")]
    [DataRow("evora/day", """{"seq":1,"time":1718928000000}""", "not in Unix seconds")]
    [DataRow("evora/minute", """{"station":"faro","seq":1,"time":60}""", "another station")]
    [DataRow("evora/health", """{"station":"faro"}""", "another station")]
    [DataRow("evora/event", """{"seq":1,"time":60}""", "no event")]
    [DataRow("evora/event", """{"seq":1,"time":60,"event":"a\u0000"}""", "event that is not text")]
    [DataRow("evora/event", """{"seq":1,"time":60,"event":"\ud800"}""", "not valid JSON")]
    [DataRow("evora/status", "asleep", "neither online nor offline")]
    [DataRow("/minute", """{"seq":1,"time":60}""", "no valid station name")]
    [DataRow("100%/minute", """{"seq":1,"time":60}""", "no valid station name")]
    [DataRow("a%2fb/minute", """{"station":"a/b","seq":1,"time":60}""", "no valid station name")]
    [DataRow("evora/minute/x", """{"seq":1,"time":60}""", "not on a topic")]
    public void ABadMessageIsRejectedWithItsReason(string topic, string json, string reason)
    {
        Batch batch = Parse(Of(topic, json));

        Assert.Contains(reason, batch.Rejected.Single().Reason);
        Assert.AreEqual(0, batch.Rows.Count + batch.Status.Count);
    }

    [TestMethod]
    public void AnOversizedMessageIsCutAndItsLengthNoted()
    {
        Rejection rejection = Parse(Of("evora/minute", """{"seq":1,"time":60}""".PadRight(16385))).Rejected.Single();

        Assert.HasCount(16384, rejection.Message.Payload);
        Assert.Contains("16385 bytes", rejection.Reason);
        Assert.HasCount(1, Parse(Of("evora/minute", """{"seq":1,"time":60}""".PadRight(16384))).Rows);
    }

    [TestMethod]
    public void AClearedStatusIsNoFault() => Assert.IsEmpty(Parse(Of("evora/status", "")).Rejected);

    [TestMethod]
    public void ACommandGoesToTheTopicThatTheStationPublishesUnder() =>
        Assert.AreEqual("solaredge/a%2Fb%2B%23%252F/command", Topics.Command("a/b+#%2F"));

    [TestMethod]
    public void AMutatedMessageIsRejectedOrReadAsAnIndependentParserReadsIt()
    {
        Random random = new(11);
        Message original = Minute(721, "\"ghi\":968.4,\"ghi_count\":60,\"uv\":{\"a\":[1,\"\\u00e9\"]},\"flags\":0");
        ReadOnlySpan<byte> symbols = "{}[]\":,\\0123456789.eE-u ndé\0"u8;
        int accepted = 0;
        for (int i = 0; i < 5000; i++)
        {
            List<byte> bytes = [.. original.Payload];
            for (int edits = random.Next(1, 3); edits > 0; edits--)
            {
                int at = random.Next(bytes.Count);
                bytes.RemoveRange(at, Math.Min(random.Next(3), bytes.Count - at));
                bytes.InsertRange(at, random.GetItems(symbols, random.Next(2)));
            }

            Batch batch = Parse(original with { Payload = [.. bytes] });

            Assert.AreEqual(1, batch.Rows.Count + batch.Rejected.Count);
            if (batch.Rows is [Row row])
            {
                accepted++;
                using JsonDocument json = JsonDocument.Parse(bytes.ToArray());
                Assert.AreEqual(json.RootElement.GetProperty("seq").GetDouble(), row.Sequence);
                Assert.AreEqual(json.RootElement.TryGetProperty("ghi", out JsonElement ghi) ? ghi.GetDouble() : null, (double?)row.Values[row.Layout.IndexOf("ghi")]);
                using JsonDocument extra = JsonDocument.Parse((string?)row.Values[row.Layout.Extra] ?? "{}");
                Assert.AreEqual(json.RootElement.EnumerateObject().Count(field => row.Layout.IndexOf(field.Name) < 0), extra.RootElement.GetPropertyCount());
            }
        }

        Assert.IsGreaterThan(500, accepted);
    }
}
