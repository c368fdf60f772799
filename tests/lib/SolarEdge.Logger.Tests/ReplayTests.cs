using System.Collections;
using SolarEdge.Simulator;

namespace SolarEdge.Logger.Tests;

[TestClass]
public sealed class ReplayTests
{
    private const double None = double.NaN;

    // Midwinter at Évora: dark enough for both of Cavaco's hours. Sunrise is at 07:51 UTC.
    private const long Midwinter = 1734739200;

    [TestMethod]
    public void AnHourHasTheMeanExtremesAndDeviationOfAllItsSamples()
    {
        var run = new Run(Rigs.Evora);
        for (int i = 1; i <= 60; i++)
        {
            Record minute = run.Begin(Bench.Noon + 60 * i, 60, i <= 30 ? 400 : 600, None, None);
            minute.Set(Field.GhiMin, i <= 30 ? 350 : 550);
            minute.Set(Field.GhiMax, i <= 30 ? 450 : 650);
            minute.Set(Field.GhiStd, 75);
            run.Replay.Add(minute);
        }

        Record hour = run.Of(Table.Hour, 0);
        Assert.AreEqual(Bench.Noon + 3600, hour.Time);
        Check.Near(500, hour.Get(Field.GhiWh), 0.05);
        Check.Near(350, hour.Get(Field.GhiMin), 0.05);
        Check.Near(650, hour.Get(Field.GhiMax), 0.05);
        Check.Near(125, hour.Get(Field.GhiStd), 0.05, "the root of 100² + 75²");
        Check.Near(1, hour.Get(Field.Completeness), 0);
    }

    [TestMethod]
    public void TheEvoraModelForHoursIsHeldAtTheEdgeOfItsRange()
    {
        var run = new Run(Rigs.Evora + "model_hour = evora\n");
        run.Add(Bench.Noon + 3600, 3600, 0.5 * 1274, None, None);
        run.Add(Bench.Noon + 7200, 3600, 1150, None, None);

        // The first hour has 1274 Wh/m² above the atmosphere (pvlib's SPA). The paper's curve gives 0.5920 at Kt = 0.5, and 1.502 - 1.820 × 0.8 at the edge.
        Record hour = run.Of(Table.Hour, 0);
        Check.Near(0.5, hour.Get(Field.Kt), 0.001);
        Check.Near(0.592, hour.Get(Field.DiffuseFractionModel), 0.002);
        Assert.AreEqual(0, (int)(hour.Flags & RecordFlags.ModelRange));
        hour = run.Of(Table.Hour, 1);
        Check.Near(0.046, hour.Get(Field.DiffuseFractionModel), 0.0001);
        Assert.IsTrue((hour.Flags & RecordFlags.ModelRange) != 0 && hour.Get(Field.Kt) > 0.9);
    }

    [TestMethod]
    public void AGapDoesNotLookLikeCloud()
    {
        // Half the extraterrestrial irradiance, in only the first third of a morning hour.
        var sun = new Solar.SunInterval(new Solar.Site(38.57, -7.91));
        var run = new Run(Rigs.Evora);
        for (int i = 1; i <= 6; i++)
        {
            long end = Rigs.Midsummer + 6 * 3600 + 600 * i;
            run.Add(end, 600, i <= 2 ? 0.5 * 6 * sun.ExtraterrestrialWh(end - 600, end) : None, None, None);
        }

        Record hour = run.Of(Table.Hour, 0);
        Check.Near(0.5, hour.Get(Field.Kt), 0.001);
        Check.Near(20, hour.Get(Field.GhiCount), 0);
        Check.Near(0.333, hour.Get(Field.Completeness), 0.001);
        Assert.IsTrue((hour.Flags & RecordFlags.Incomplete) != 0);
    }

    [TestMethod]
    public void AGrazingSunGivesAFlagAndNoKtButItsHourHasOne()
    {
        var run = new Run(Rigs.Evora + "zero_offset = off\n");
        for (int i = 1; i <= 60; i++)
        {
            run.Add(Midwinter + 16 * 3600 + 1800 + 60 * i, 60, 20, None, None);
        }

        // The sun's centre sets at 17:10.
        Record minute = run.Of(Table.Minute, 34);
        Assert.IsTrue((minute.Flags & RecordFlags.LowSun) != 0 && minute.Get(Field.GhiExtra) > 0);
        Assert.IsFalse(minute.Has(Field.Kt) || minute.Has(Field.DniModel));
        Assert.IsTrue(run.Of(Table.Minute, 0).Has(Field.Kt) && run.Of(Table.Hour, 0).Has(Field.Kt));
    }

    [TestMethod]
    public void TheZeroOffsetLeavesMinutesAloneAndIsWrittenBesideHoursAndDays()
    {
        Run run = WinterDay("");
        Check.Near(-4, run.Of(Table.Minute, 2).Get(Field.Ghi), 0);
        Check.Near(-4, run.Of(Table.Hour, 12).Get(Field.GhiZeroOffset), 0);
        Check.Near(304, run.Of(Table.Hour, 12).Get(Field.Ghi), 0);

        // The mean of the morning's -4 and the evening's -2, over 8 hours each of -4, 300 and -2.
        Record day = run.Of(Table.Day, 0);
        Check.Near(-3, day.Get(Field.GhiZeroOffset), 0);
        Check.Near(8 * (300 - 4 - 2) + 24 * 3, day.Get(Field.GhiWh), 0.05);
        Assert.IsFalse(WinterDay("zero_offset = off\n").Of(Table.Day, 0).Has(Field.GhiZeroOffset));
    }

    [TestMethod]
    public void AModelThatNeedsTheWholeDayIsTheSumOfItsHours()
    {
        // With these coefficients the logistic curve is 1 / (1 + e^0) whatever the predictors are, and the sun is above 3° at all eight mid-hours.
        Record day = WinterDay("zero_offset = off\nmodel_day = logistic\nmodel_day_coefficients = 0 0 0 0 0 0\n").Of(Table.Day, 0);
        Check.Near(0.5, day.Get(Field.DiffuseFractionModel), 0.0001);
    }

    [TestMethod]
    public void AModelThatNeedsTheWholeHourIsTheSumOfItsMinutes()
    {
        // Yang's form with only its constant C = 0.2 left is 0.2 + 0.8 / 2.
        var run = new Run(Rigs.Evora + "model_hour = yang4\nmodel_hour_coefficients = 0.2 0 0 0 0 0 0 0\n");
        for (int i = 1; i <= 60; i++)
        {
            run.Add(Bench.Noon + 60 * i, 60, 500 + i, None, None);
        }

        Check.Near(0.6, run.Of(Table.Hour, 0).Get(Field.DiffuseFractionModel), 0.0001);
    }

    [TestMethod]
    public void TheThirdComponentIsDerivedUnderItsOwnName()
    {
        var run = new Run(Rigs.Evora);
        run.Add(Bench.Noon + 3600, 3600, 900, None, 800);

        // By pvlib's SPA, the mean cosine over that hour is 0.9632.
        Record hour = run.Of(Table.Hour, 0);
        Check.Near(900 - 800 * 0.9632, hour.Get(Field.DhiDerived), 0.6);
        Check.Near(60, hour.Get(Field.SunshineMinutes), 0);
        Assert.IsFalse(hour.Has(Field.Dhi) || hour.Has(Field.DiffuseFraction) || hour.Has(Field.DniDerived));
    }

    [TestMethod]
    public void TheShadowBandFactorIsInHoursAndBesideMinutes()
    {
        // Drummond's check value: a band of 7.6 by 31.7 cm at 51.44579° N on 15 February gives 1.0534.
        var run = new Run("latitude = 51.44579\nlongitude = 0\nshadow_band_ratio = 0.23975\n");
        run.Add(1707998400, 3600, 300, 200, None);
        Check.Near(200, run.Of(Table.Minute, 0).Get(Field.Dhi), 0);
        Check.Near(1.0534, run.Of(Table.Minute, 0).Get(Field.DhiCorrection), 0.001);
        Check.Near(210.7, run.Of(Table.Hour, 0).Get(Field.Dhi), 0.2);
    }

    [TestMethod]
    public void ADayEndsAtTheMidnightOfTheStationsOffset()
    {
        foreach (string zone in new[] { "", "utc_offset = 5.5\n" })
        {
            var run = new Run("latitude = 20\nlongitude = 77\n" + zone);
            run.Add(Bench.Noon, 60, 100, None, None);
            run.Replay.Finish();
            Assert.AreEqual(Rigs.Midsummer + 86400 - (zone.Length == 0 ? 5 * 3600 : 19800), run.Of(Table.Day, 0).Time);
        }
    }

    [TestMethod]
    public void AStoppedTrackerRaisesAnAlertThatSaysWhatToDo()
    {
        var run = new Run(Rigs.Evora);
        for (int i = 1; i <= 15; i++)
        {
            run.Add(Bench.Noon + 60 * i, 60, 962, 100, 1);
        }

        Check.Contains("problem=tracker_off action=Point", EventText.DetailsOf(run.Of(Table.Event, 0)));
        Record minute = run.Of(Table.Minute, 14);
        Assert.IsTrue((minute.Flags & RecordFlags.Alert) != 0 && minute.Get(Field.DniModel) > 700);
        Assert.IsTrue(((int)minute.Get(Field.QcFailed) & (int)Solar.QualityTests.TrackerOff) != 0);
    }

    [TestMethod]
    public void TheDayRecordHasEvorasNumbersRefittedFromGoodHours()
    {
        // A site whose hours lie on Kd = 1.4 - 1.6 Kt, or are overcast.
        var sun = new Solar.SunInterval(new Solar.Site(38.57, -7.91));
        var run = new Run(Rigs.Evora);
        for (int i = 0; i < 120; i++)
        {
            long end = Rigs.Midsummer + 86400 * (i / 10) + 3600 * (8 + i % 10);
            double kt = i % 4 == 0 ? 0.2 : 0.51 + 0.03 * (i * 7 % 10);
            double ghi = kt * sun.ExtraterrestrialWh(end - 3600, end);
            run.Add(end, 3600, ghi, ghi * (kt < 0.5 ? 1 : 1.4 - 1.6 * kt), None);
        }

        Assert.IsFalse(run.Of(Table.Day, 0).Has(Field.EvoraA));
        Check.Near(1.4, run.Of(Table.Day, 10).Get(Field.EvoraA), 0.01);
        Check.Near(1.6, run.Of(Table.Day, 10).Get(Field.EvoraB), 0.01);
    }

    [TestMethod]
    public void IntervalsOutOfOrderAreRefused()
    {
        var run = new Run(Rigs.Evora);
        run.Add(Bench.Noon, 60, 1, None, None);
        Check.Throws(typeof(System.ArgumentException), () => run.Add(Bench.Noon, 60, 1, None, None));
    }

    private static Run WinterDay(string settings)
    {
        var run = new Run(Rigs.Evora + settings);
        for (int hour = 1; hour <= 24; hour++)
        {
            run.Add(Midwinter + 3600 * hour, 3600, hour <= 8 ? -4 : hour <= 16 ? 300 : -2, None, None);
        }

        return run;
    }

    private sealed class Run : IRecordSink
    {
        public readonly Replay Replay;

        private readonly ArrayList _records = new();
        private readonly Record _input = new();

        public Run(string file)
        {
            var settings = new StationSettings();
            Assert.AreEqual(0, SettingsFile.Read(Bytes.Of(file), settings).Length);
            Replay = new Replay(settings, this);
        }

        public Record Begin(long end, int seconds, double ghi, double dhi, double dni)
        {
            _input.Reset(Table.Minute, end, seconds);
            _input.Set(Field.Ghi, ghi);
            _input.Set(Field.Dhi, dhi);
            _input.Set(Field.Dni, dni);
            return _input;
        }

        public void Add(long end, int seconds, double ghi, double dhi, double dni)
        {
            Replay.Add(Begin(end, seconds, ghi, dhi, dni));
        }

        public void Add(Record record)
        {
            var copy = new Record { Table = record.Table, Time = record.Time, Sequence = record.Sequence };
            for (Field field = 0; (int)field < Fields.Count; field++)
            {
                copy.SetWhole(field, record.Whole(field));
            }

            _records.Add(copy);
        }

        public Record Of(Table table, int index)
        {
            foreach (Record record in _records)
            {
                if (record.Table == table && record.Sequence == index + 1)
                {
                    return record;
                }
            }

            throw new System.InvalidOperationException("no such record");
        }
    }
}
