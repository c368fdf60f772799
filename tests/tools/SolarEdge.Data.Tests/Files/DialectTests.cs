using SolarEdge.Data.Files;

namespace SolarEdge.Data.Tests.Files;

/// <summary>Each table holds 500 and 250 W/m² for two intervals that end on 21 June 2024 (UTC).</summary>
[TestClass]
public sealed class DialectTests
{
    [TestMethod]
    [DataRow("YYYY,MM,DD,hh,mm,ghi\n2024,06,21,12,10,500\n2024,06,21,12,20,250\n")]
    [DataRow("dd,mm,yyyy,h,m,ghi,mm\n21,6,2024,12,10,500,3\n21,6,2024,12,20,250,4\n")]
    [DataRow("Year,m,d,Time,ghi\n2024,6,21,12:10,500\n2024,6,21,12:20,250\n")]
    [DataRow("year,doy,ghi\n2024,173.5069,500\n2024,173.5139,250\n")]
    [DataRow("Date;Heure;ghi\n21/06/2024;12h10;500\n21/06/2024;12h20;250\n")]
    [DataRow("Dato;Klokken;ghi\n21.06.2024;12.10;500\n21.06.2024;12.20;250\n")]
    [DataRow("date,time,ghi\n2024-06-21,12.167,500\n2024-06-21,12.333,250\n")]
    [DataRow("date,time,ghi\n20240621,121000,500\n20240621,122000,250\n")]
    [DataRow("Data;Hora;ghi\n2024/06/21;1210 UTC;500\n2024/06/21;1220 UTC;250\n")]
    [DataRow("date,time,ghi\n2024-06-21,1899-12-31 12:10:00,500\n2024-06-21,1899-12-31 12:20:00,250\n")]
    [DataRow("period,ghi\n2024-06-21T12:00:00/2024-06-21T12:10:00,500\n2024-06-21T12:10:00/2024-06-21T12:20:00,250\n")]
    [DataRow("time,ghi\n1718971800000000000,500\n1718972400000000000,250\n")]
    [DataRow("\"time\",\"ghi\"\n\"1\",2024-06-21 12:10,500\n\"2\",2024-06-21 12:20,250\n")]
    [DataRow("\"ghi\",\"dhi\"\n\"2024-06-21 12:10\",500,90\n\"2024-06-21 12:20\",250,80\n")]
    [DataRow("STATIONS_ID;MESS_DATUM;  QN;DS_10;GS_10;eor\n   9;202406211210;  2;  6.0;  30.0;eor\n   9;202406211220;  2;  6.0;  15.0;eor\n")]
    [DataRow("station_abbr;reference_timestamp;gre000z0\nXYZ;21.06.2024 12:10;500\nXYZ;21.06.2024 12:20;250\n")]
    [DataRow("sl,Year Month Day Hours Minutes in YYYY,MM,DD,HH24,MI format in Local standard time,Mean global irradiance (over 1 minute) in W/sq m\n"
        + "sl,2024,06,21,12,10,500\nsl,2024,06,21,12,20,250\n")]
    [DataRow("#,Date Time,\"Solar Radiation, W/m² (LGR S/N: 1, SEN S/N: 2)\"\n1,06/21/24 12:10:00 PM,500\n2,06/21/24 12:20:00 PM,250\n")]
    [DataRow("time,Global (0.01 MJ/m2)\n2024-06-21 12:10,30\n2024-06-21 12:20,15\n")]
    [DataRow("time,Global (MJ/m2/h)\n2024-06-21 12:10,1.8\n2024-06-21 12:20,0.9\n")]
    [DataRow("time,Global (Ly/hr)\n2024-06-21 12:10,43.02103250478\n2024-06-21 12:20,21.51051625239\n")]
    [DataRow("time,GHI 2 W/m2\n2024-06-21 12:10,500\n2024-06-21 12:20,250\n")]
    public void ATableInAnotherDialectGivesTheSameReadings(string text)
    {
        Outcome outcome = Outcome.Of(text, "zone UTC");
        outcome.AssertGhi(500, 250);
        outcome.AssertEnds("2024-06-21T12:10", "2024-06-21T12:20");
    }

    [TestMethod]
    public void DecimalHoursAreTheirNearestMinutes() =>
        Outcome.Of("date,time,ghi\n2024-06-21,12.50,1\n2024-06-21,12.67,2\n2024-06-21,12.83,3\n", "zone UTC").AssertEnds("2024-06-21T12:30", "2024-06-21T12:40", "2024-06-21T12:50");

    [TestMethod]
    public void RangesOfHoursAreNotTakenForOffsets() =>
        Outcome.Of("date,time,ghi\n2024-06-21,01:00-02:00,1\n2024-06-21,02:00-03:00,2\n2024-06-21,03:00-04:00,3\n2024-06-21,23:00-00:00,4\n", "zone UTC")
            .AssertEnds("2024-06-21T02:00", "2024-06-21T03:00", "2024-06-21T04:00", "2024-06-22T00:00");

    [TestMethod]
    public void KnmisJoulesAndTenthsAreConvertedAndItsRainIsNotHumidity()
    {
        Outcome outcome = Outcome.Of("# STN,YYYYMMDD,   HH,    T,    Q,   RH,    U\n\n  999,20240621,   12,  215,  180,    3,   64\n  999,20240621,   13,  220,   90,    0,   60\n");
        outcome.AssertGhi(500, 250);
        outcome.AssertEnds("2024-06-21T12:00", "2024-06-21T13:00");
        Assert.AreEqual((21.5, 64.0), (outcome.Readings[0].Temperature, outcome.Readings[0].Humidity));
    }

    [TestMethod]
    [DataRow("ghi", "J/cm2", 180, 90)]
    [DataRow("ghi (W/m2)", "kW/m²", 0.5, 0.25)]
    [DataRow("ghi (kW/mÂ²)", "kw/m2", 0.5, 0.25)]
    public void TheUnitCanBeGivenWhereTheHeaderLacksItOrIsWrong(string name, string unit, double first, double second) =>
        Outcome.Of(FormattableString.Invariant($"time_utc,{name}\n2024-06-21 12:00,{first}\n2024-06-21 13:00,{second}\n"), "units " + unit).AssertGhi(500, 250);

    [TestMethod]
    [DataRow("Global (cal/ft2)", "")]
    [DataRow("Global (Btu/h ft2)", "")]
    [DataRow("Global (kW/mÂ²)", "")]
    [DataRow("ghi", "units lux")]
    public void AnUnknownUnitIsNeverTakenForWatts(string name, string options) =>
        Outcome.AssertRefused(() => Outcome.Of($"time_utc,{name}\n2024-06-21 12:00,50\n2024-06-21 13:00,25\n", options), "--units");

    [TestMethod]
    [DataRow("G_h,G_dh,G_bn", 700)]
    [DataRow("G(h),Gd(h),Gb(n)", 700)]
    [DataRow("down_short_hemisp,down_short_diffuse_hemisp,short_direct_normal", 700)]
    [DataRow("glo,dif,dir,rain", 700)]
    [DataRow("glo,dif,Dir,Speed", double.NaN)]
    public void TheComponentsAreKnownByOtherNetworksNamesButNotByTheWinds(string names, double dni)
    {
        Reading reading = Outcome.Of($"time_utc,{names}\n2024-06-21 12:00,500,90,700,3.5\n2024-06-21 13:00,250,80,300,2.5\n").Readings[0];
        Assert.AreEqual((500, 90, dni), (reading.Ghi.Mean, reading.Dhi.Mean, reading.Dni.Mean));
    }

    [TestMethod]
    public void PangaeasPreambleGivesTheSite()
    {
        SourceInfo info = Outcome.Of("/* DATA DESCRIPTION:\nCoverage:\tLATITUDE: 38.570000 * LONGITUDE: -7.910000\n*/\nDate/Time\tSWD [W/m**2]\n2024-06-21T12:00\t500\n2024-06-21T12:01\t250\n", "zone UTC").Info;
        Assert.AreEqual((38.57, -7.91), (info.Site!.Latitude, info.Site.Longitude));
    }
}
