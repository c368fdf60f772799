using System.Globalization;
using System.Text.Json;

namespace SolarEdge.Firmware.Tests;

[TestClass]
public sealed class MeasuredDayTests
{
    // 2016-01-01T00:00:00Z, the end of the file's first minute.
    private const long Midnight = 1451606400;

    // SURFRAD's rows have GHI in field 8, DHI in 14 and DNI in 12.
    private static readonly (string Name, int Field)[] Channels = [("ghi", 8), ("dhi", 14), ("dni", 12)];

    [TestMethod]
    public void AlamosasDayReachesMosquittoWithHourlyMeansWithinOneWatt()
    {
        double[][] rows =
        [
            .. File.ReadLines(Needs.SharedFile("data/native/surfrad/surfrad-slv16001.dat")).Skip(2)
                .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray()),
        ];
        using Mosquitto mosquitto = new() { Passwords = { ["alamosa"] = "secret", ["reader"] = "other" }, Configuration = "log_type all" };
        mosquitto.Start();
        using ServerProcess subscriber = new(
            Needs.Program("mosquitto_sub"), "-h", "127.0.0.1", "-p", $"{mosquitto.Port}", "-u", "reader", "-P", "other", "-i", "reader", "-q", "1", "-v", "-t", "solaredge/alamosa/#");
        mosquitto.WaitForLog("Sending SUBACK to reader");

        string settings = $"""
            station = alamosa
            latitude = 37.70
            longitude = -105.92
            elevation = 2317
            utc_offset = 0
            zero_offset = off
            broker = {mosquitto.Url}
            broker_user = alamosa
            broker_password = secret
            """;
        using Bench bench = new(Bench.Ads1115, settings, sky: new MeasuredSky(rows), start: Midnight - 50);
        bench.Chip.Broker = new RealBroker();
        bench.Chip.Scheduler.SwitchOneIn = 200;
        bench.Run(86400 + 180);
        bench.Chip.CutPower(60);
        subscriber.WaitForOutput("solaredge/alamosa/status offline");

        Dictionary<long, JsonElement> hours = Received(subscriber, "hour");
        for (int hour = 0; hour < 24; hour++)
        {
            // A row is stamped at its end, so the last hour lacks its sixtieth minute.
            double[][] minutes = [.. rows.Where(row => Math.Ceiling(row[4] + row[5] / 60) == hour + 1)];
            foreach ((string name, int field) in Channels)
            {
                JsonElement record = hours[Midnight + 3600 * (hour + 1)];
                Assert.AreEqual(minutes.Length, record.GetProperty(name + "_count").GetInt32(), $"{name}, hour {hour}");
                Assert.AreEqual(minutes.Average(row => row[field]), record.GetProperty(name).GetDouble(), 1, $"{name}, hour {hour}");
            }
        }

        Assert.AreEqual(1440, Received(subscriber, "minute").Keys.Count(time => time is >= Midnight and < Midnight + 86400));
        Assert.IsEmpty(bench.Chip.Printed);
    }

    private static Dictionary<long, JsonElement> Received(ServerProcess subscriber, string table) =>
        subscriber.Output.Split('\n').Select(line => line.Split(' ', 2)).Where(words => words[0] == $"solaredge/alamosa/{table}")
            .Select(words => JsonElement.Parse(words[1])).ToDictionary(record => record.GetProperty("time").GetInt64());

    /// <summary>Holds each row's values for its minute. The board's thermopiles turn them into voltages.</summary>
    private sealed class MeasuredSky(double[][] rows) : ISky
    {
        public double At(Quantity quantity, long unixMs)
        {
            long row = (unixMs - (Midnight - 60) * 1000) / 60_000;
            return row < rows.Length && quantity <= Quantity.Dni ? rows[row][Channels[(int)quantity].Field] : double.NaN;
        }
    }
}
