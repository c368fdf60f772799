using SolarEdge.Simulator;

namespace SolarEdge.Logger.Tests;

/// <summary>Simulated stations for the tests, and what every run of them must satisfy.</summary>
internal static class Bench
{
    /// <summary>2024-06-21T12:00:00Z.</summary>
    public const long Noon = Rigs.Midsummer + 12 * 3600;

    public const string Online = Rigs.Evora + Rigs.Rtc + Rigs.Broker;
    public const string Lone = Online + Rigs.LoneAds1115;

    /// <summary>A station under a steady sky that closes at Évora's noon: 100 + 900 cos 16.8° is 962.</summary>
    public static Simulation Start(string settings, long start = Noon)
    {
        return Simulation.Create(settings, new ConstantSky(962, 100, 900), start);
    }

    public static Simulation Ran(string settings, int seconds)
    {
        Simulation sim = Start(settings);
        sim.Run(seconds);
        return sim;
    }

    public static bool Has(Message record, RecordFlags flag)
    {
        return ((int)record.Whole("flags") & (int)flag) != 0;
    }

    /// <summary>A table's records without repeats, after checking that each repeat is identical and that stamps rise.</summary>
    public static Message[] Records(Simulation sim, string table)
    {
        Message[] all = sim.Messages.On(table);
        int count = 0;
        foreach (Message message in all)
        {
            if (count == 0 || message.Whole("seq") > all[count - 1].Whole("seq"))
            {
                Assert.IsTrue(count == 0 || table == "event" || message.Whole("time") > all[count - 1].Whole("time"), "a stamp out of order");
                all[count++] = message;
                continue;
            }

            int original = count - 1;
            while (original > 0 && all[original].Whole("seq") != message.Whole("seq"))
            {
                original--;
            }

            Assert.AreEqual(all[original].Text, message.Text);
        }

        var records = new Message[count];
        System.Array.Copy(all, records, count);
        return records;
    }

    public static Message OnlyEvent(Simulation sim, string name)
    {
        Message[] events = sim.Messages.Events(name);
        Assert.IsTrue(events.Length > 0 && events[0].Whole("seq") == events[events.Length - 1].Whole("seq"), "expected one " + name + ", got " + events.Length.ToString());
        return events[0];
    }
}

/// <summary>GHI that rises by 1 W/m² a second from <see cref="Bench.Noon"/>, so that a mean tells when it was measured.</summary>
internal sealed class RampSky : ISky
{
    public double At(Quantity quantity, long unixMs)
    {
        return 100 + (unixMs - 1000 * Bench.Noon) / 1000.0;
    }

    /// <summary>Checks that a minute's mean is that of the sixty seconds before its stamp, to within a second or two.</summary>
    public static void CheckStamp(Message minute)
    {
        Check.Near(100 + (minute.Whole("time") - 30 - Bench.Noon), minute.Number("ghi"), 2, "the mean of the minute " + minute.Whole("seq").ToString());
    }
}
