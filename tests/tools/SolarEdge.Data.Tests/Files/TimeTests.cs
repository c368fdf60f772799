using SolarEdge.Data.Files;

namespace SolarEdge.Data.Tests.Files;

[TestClass]
public sealed class TimeTests
{
    [TestMethod]
    [DataRow("time", "2024-06-21 23:50", "2024-06-21 24:00")]
    [DataRow("time", "21/6/2024 23:50", "22/6/2024")]
    [DataRow("time", "6/21/24 11:50 PM", "6/22/24 12:00 AM")]
    [DataRow("time", "21.06.24 23.50", "22.06.24 00.00")]
    [DataRow("time", "21-Jun-2024 23:50:00", "22-JUN-2024 00:00:00")]
    [DataRow("time", "Fri, 21 Jun 2024 23:50:00 GMT", "June 22, 2024 0:00")]
    [DataRow("time", "2024年6月21日 23:50", "2024/06/22 0:00")]
    [DataRow("time", "23:50 21/06/2024", "00:00 22/06/2024")]
    [DataRow("time", "2024-06-22T05:20:00+05:30", "2024-06-21 20:00:00.000-0400")]
    [DataRow("time", "20240621T235000Z", "2024-06-21T23:59:59.999")]
    [DataRow("time", "20240621:2350", "20240622:0000")]
    [DataRow("timestamp", "1719013800", "1719014400")]
    [DataRow("timestamp", "1719013800000", "1719014400000")]
    [DataRow("Date", "45464.9930555556", "45465")]
    [DataRow("TIMESTAMP_START", "202406212340", "202406212350")]
    [DataRow("TIMESTAMP_START;TIMESTAMP_END", "202406212340;202406212350", "202406212350;202406220000")]
    [DataRow("local;time_utc", "2024-06-22 01:50;2024-06-21 23:50", "2024-06-22 02:00;2024-06-22 00:00")]
    [DataRow("Time (GMT+02:00)", "2024-06-22 01:50", "2024-06-22 02:00")]
    [DataRow("Date;Time", "2024-06-21;23:50", "2024-06-21;24:00")]
    [DataRow("Time;Date", "23:50:00;2024-06-21 00:00:00", "0:00:00;2024-06-22 00:00:00")]
    [DataRow("Date;Time", "20240621;2350", "20240622;0")]
    [DataRow("Date;Time", "45464;0,993055556", "45465;0")]
    [DataRow("Fecha;Hora", "21/06/2024;23:50", "22/06/2024;0:00")]
    [DataRow("Year;Day;Hour_Minute", "2024;173;2350", "2024;173;2400")]
    [DataRow("YEAR;MO;DY;HR;MIN", "2024;6;21;23;50", "2024;6;22;0;0")]
    public void TimesAreReadInTheirUsualSpellings(string names, string first, string second)
    {
        Outcome outcome = Outcome.Of($"{names};ghi\n{first};1\n{second};2\n", names.Contains("GMT", StringComparison.Ordinal) ? "" : "zone UTC");
        outcome.AssertEnds("2024-06-21T23:50", "2024-06-22T00:00");
        outcome.AssertNoWarning();
    }

    [TestMethod]
    [DataRow("time")]
    [DataRow("Time (CET)")]
    [DataRow("Time (MST/MDT)")]
    [DataRow("time_utc_plus_1")]
    public void AZoneInDoubtIsAskedFor(string name)
    {
        string text = name + ",ghi\n2024-06-21 12:00,1\n2024-06-21 12:01,2\n";
        Outcome.AssertRefused(() => Outcome.Of(text), "--zone");
        Outcome.Of(text, "zone Europe/Madrid").AssertEnds("2024-06-21T10:00", "2024-06-21T10:01");
    }

    [TestMethod]
    public void DayAndMonthInDoubtAreAskedFor()
    {
        const string Text = "time_utc,ghi\n01/02/2024 12:00,1\n01/02/2024 12:01,2\n";
        Outcome.AssertRefused(() => Outcome.Of(Text), "'01/02/2024 12:00'", "--date-order");
        Outcome.Of(Text, "order mdy").AssertEnds("2024-01-02T12:00", "2024-01-02T12:01");
        Outcome.Of(Text.Replace("time_utc", "UTC (dd/mm/yyyy)", StringComparison.Ordinal)).AssertEnds("2024-02-01T12:00", "2024-02-01T12:01");
    }

    [TestMethod]
    public void DayAndMonthAreSettledByALaterRowAMidnightOrAnotherFile()
    {
        const string Doubtful = "time_utc,ghi\n01/02/2024 23:58,1\n01/02/2024 23:59,2\n";
        Assert.AreEqual(Outcome.Unix("2024-01-02T23:58"), Outcome.Of(Doubtful + "01/13/2024 12:00,3\n").Readings[0].End);
        Assert.AreEqual(Outcome.Unix("2024-02-01T23:58"), Outcome.Of(Doubtful + "02/02/2024 00:00,3\n").Readings[0].End);
        Assert.AreEqual(Outcome.Unix("2024-02-01T23:58"), Outcome.OfFiles("", Doubtful, Doubtful.Replace("01/", "13/", StringComparison.Ordinal)).Readings[0].End);
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void BothPassesThroughAutumnsRepeatedHourAreKept(bool newestFirst)
    {
        string[] rows = ["01:30,1", "02:00,2", "02:30,3", "02:00,4", "02:30,5", "03:00,6"];
        Outcome outcome = Outcome.Of("time,ghi\n" + string.Concat((newestFirst ? rows.Reverse() : rows).Select(row => $"2024-10-27 {row}\n")), "zone Europe/Madrid");

        outcome.AssertGhi(1, 2, 3, 4, 5, 6);
        Assert.AreEqual((Outcome.Unix("2024-10-26T23:30"), Outcome.Unix("2024-10-27T02:00")), (outcome.Readings[0].End, outcome.Readings[^1].End));
        outcome.AssertNoWarning();
    }

    [TestMethod]
    public void ATimeThatSpringSkipsShowsAClockWithoutSummerTime()
    {
        Outcome outcome = Outcome.Of("time,ghi\n2024-03-31 01:30,1\n2024-03-31 02:00,2\n2024-03-31 03:00,3\n", "zone Europe/Madrid");
        outcome.AssertEnds("2024-03-31T00:30", "2024-03-31T01:00");
        outcome.AssertWarned(FindingKind.SkippedRows, "line 3", "--zone as an offset");
    }

    [TestMethod]
    public void AStartStampIsMovedToTheEnd() =>
        Outcome.Of("time_utc,ghi\n2024-06-21 12:00,1\n2024-06-21 12:15,2\n", "stamp start").AssertEnds("2024-06-21T12:15", "2024-06-21T12:30");

    [TestMethod]
    public void AStampsOwnOffsetOutranksTheZone() =>
        Outcome.Of("time,ghi\n2024-06-21T12:00Z,1\n2024-06-21T12:01Z,2\n", "zone -7").AssertEnds("2024-06-21T12:00", "2024-06-21T12:01");

    [TestMethod]
    [DataRow("", "")]
    [DataRow("zone +01:00", "about 1 h earlier")]
    [DataRow("zone -06:00", "about 6 h later")]
    [DataRow("zone -06:00", "--zone UTC would fit")]
    [DataRow("zone -00:30", "about 30 min later")]
    [DataRow("lon -30", "--lon 30 would fit")]
    [DataRow("lat -45", "no shift in time explains it")]
    public void LightThatDisagreesWithTheSunGetsItsLikelyShift(string mistake, string warning)
    {
        // The sun of 21 June at 45° N, 30° E by the textbook formula, with noon at 10:02 UTC.
        static double Ghi(int minute) => 1000 * Math.Max(0, (0.7071 * 0.3978) + (0.7071 * 0.9175 * Math.Cos((minute - 602) * Math.PI / 720)));
        string text = Outcome.Table(Enumerable.Range(1, 1440).Select(minute => (Outcome.Unix("2024-06-21") + (60 * minute), Ghi(minute))));
        string[] options = [mistake, "lat 45", "lon 30", "zone UTC"];
        Outcome outcome = Outcome.Of(text.Replace("Z", "", StringComparison.Ordinal).Replace("_utc", "", StringComparison.Ordinal), string.Join('|', options.DistinctBy(option => option.Split(' ')[0])));

        Assert.HasCount(warning.Length == 0 ? 0 : 1, outcome.Warnings);
        Assert.Contains(warning, string.Concat(outcome.Warnings.Select(finding => finding.Message)));
    }

    [TestMethod]
    public void MillivoltsTakenForIrradianceAreNoticed() => Outcome
        .Of(Outcome.Table(Enumerable.Range(0, 120).Select(minute => (Outcome.Unix("2024-06-21T06:00") + (60 * minute), 0.02 * minute))), "lat 45|lon 30")
        .AssertWarned(FindingKind.SunMismatch, "--sensitivity");
}
