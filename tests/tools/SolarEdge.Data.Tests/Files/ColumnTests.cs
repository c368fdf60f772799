using SolarEdge.Data.Files;

namespace SolarEdge.Data.Tests.Files;

[TestClass]
public sealed class ColumnTests
{
    [TestMethod]
    [DataRow("Ghi", "GHI|Gh|ghi_wm2|GHI_Avg|Global Horizontal Irradiance (W/m²)|GlobalHoriz|I_glo_Avg|SWD|SW_IN|shortwave_radiation|G(h)|Radiación global|GHI（W/m²）|GHI1")]
    [DataRow("Dhi", "DHI|Dh|DIF|I_dif_Avg|Diffuse Horiz [W/m^2]|diffuse_radiation|Radiação difusa|SW_DIF")]
    [DataRow("Dni", "DNI|Bn|BNI|DIR|I_dir_Avg|Direct Normal|direct_normal_irradiance|Beam|Gb(n)")]
    [DataRow("Temp", "temp_c|temp_air|AirTC_Avg|Air Tc Avg|Air Temperature [deg C]|Temperature @ 2m|T2m|Tamb")]
    [DataRow("Rh", "RH|relative_humidity|Rel Humidity [%]|Hum. Rel")]
    [DataRow(null, "ghi_extra|ghi_clear|dhi_model|dhi_derived|dni_model_wh|ghi_min|ghi_zero_offset|dhi_correction|diffuse_fraction|diffuse_fraction_model|GHI_flag")]
    [DataRow(null, "Global Normal|Direct Horizontal|Global Tilted|Gn|G(41)|Wind Dir|WindDir_D1|Dir [deg]|Global UV|PAR_diff|PTemp_C|Temp CM22|Dew Point Temp|GHI Temp|Global (lux)")]
    [DataRow(null, "G(i)|Gd(i)|poa_global|poa_sky_diffuse|Global 30°|global_35deg|Radiación global inclinada|Global module plane|ghi_source")]
    public void NamesAreTakenForWhatTheyUsuallyMean(string? quantity, string names)
    {
        foreach (string name in names.Split('|'))
        {
            Assert.AreEqual(quantity, new Heading(name).Meaning is { Statistic: Statistic.Mean } meaning ? meaning.Quantity.ToString() : null, name);
        }
    }

    [TestMethod]
    public void OneLineSaysWhatWasTakenForWhat() => Assert.AreEqual(
        "table; time = 'Datum' + 'Uhrzeit (MESZ)' (UTC+02:00, end of 1 min), ghi = 'Globalstrahlung', dhi = 'Diffusstrahlung', dni = 'Direktstrahlung'",
        Outcome.Of(Specimens.ByFormat["semicolons"]).Findings.Single().Message);

    [TestMethod]
    public void TwoGhiColumnsAreLeftToTheUser()
    {
        Outcome.AssertRefused(() => Read("GHI_1,GHI_2", "1,2"), "'GHI_1' and 'GHI_2'", "--columns");
        Outcome.AssertRefused(() => Read("GHI,GHI", "1,2"), "'GHI' (column 2) and 'GHI' (column 3)", "--columns ghi=2");
        Read("GHI_1,GHI_2", "1,2", "columns ghi=ghi 2").AssertGhi(2, 2);
        Read("GHI,GHI_2", "1,2").AssertWarned(FindingKind.Assumption, "ghi=GHI_2");
    }

    [TestMethod]
    [DataRow("Solar Radiation", "horizontal")]
    [DataRow("direct_radiation", "faces the sun")]
    public void ANameThatLeavesThePlaneOpenIsTakenWithAWarning(string name, string words) => Read(name, "1").AssertWarned(FindingKind.Assumption, words);

    [TestMethod]
    public void TheLowestThermometerOnAMastIsTaken() => Assert.AreEqual(15, Read("ghi,Temperature @ 10m,Temperature @ 2m", "1,12,15").Readings[0].Temperature);

    [TestMethod]
    public void AnyTwoColumnsCanBeReadAloneByName()
    {
        Outcome outcome = Read("dni,\"Ref, roof\",test", "1,2,3", "columns ghi=test,dhi=Ref, roof|only yes");
        Assert.AreEqual((3.0, 2.0, false), (outcome.Ghi[0], outcome.Readings[0].Dhi.Mean, outcome.Info.HasDni));
    }

    [TestMethod]
    public void AFileWithoutAHeaderIsReadByPosition() =>
        Outcome.Of("\"2024-06-21 12:00:00\",7,4.315,2E-005\n\"2024-06-21 12:01:00\",8,8.63,0.1\n", "zone UTC|columns ghi=3|sensitivity 8.63").AssertGhi(500, 1000);

    [TestMethod]
    [DataRow("GHI (kW/m2)", "0.5", "")]
    [DataRow("GHI (Wh/m²)", "250", "")]
    [DataRow("GHI [MJ m-2]", "0.9", "")]
    [DataRow("GHI (J/cm2)", "90", "")]
    [DataRow("ghi_wh,ghi", "1,500", "")]
    [DataRow("GHI_mV", "5", "sensitivity ghi=10")]
    [DataRow("GHI (µV)", "5000", "sensitivity 10")]
    [DataRow("GHI (V)", "0.005", "sensitivity 10")]
    [DataRow("GHI (μV)", "5", "sensitivity ghi=10,unit=mV")]
    public void UnitsBecomeWattsPerSquareMetre(string names, string values, string options) => Read(names, values, options).AssertGhi(500, 500);

    [TestMethod]
    [DataRow("(°F)", "68")]
    [DataRow("[K]", "293.15")]
    public void TemperaturesBecomeCelsius(string unit, string value) => Assert.AreEqual(20, Read($"ghi,Temp {unit}", $"1,{value}").Readings[0].Temperature, 1e-9);

    [TestMethod]
    [DataRow("GHI (mV)", "", "--sensitivity ghi=")]
    [DataRow("GHI (W/m2)", "sensitivity ghi=9", "W/m² already")]
    [DataRow("ghi", "sensitivity ghi=0", "above zero")]
    [DataRow("ghi", "sensitivity NaN", "above zero")]
    [DataRow("ghi", "sensitivity dni=9", "no such column")]
    [DataRow("ghi", "columns ghi=Global", "one of 'time_utc', 'ghi'")]
    [DataRow("ghi", "columns ghi=3", "from 1 to 2")]
    [DataRow("ghi", "columns gih=ghi", "KEY=VALUE")]
    [DataRow("ghi", "columns ghi=2,dhi=ghi", "twice")]
    [DataRow("ghi", "zone Mars/Olympus", "IANA")]
    [DataRow("ghi", "zone +15", "IANA")]
    public void WrongOptionsAreRefusedWithARemedy(string name, string options, string words) => Outcome.AssertRefused(() => Read(name, "1", options), words);

    [TestMethod]
    [DataRow("1 033,5", 1033.5)]
    [DataRow("1\u00A0033", 1033.0)]
    [DataRow("1.033,5", 1033.5)]
    [DataRow("1,033.5", 1033.5)]
    [DataRow("−1,5", -1.5)]
    [DataRow("(1.5)", -1.5)]
    [DataRow("1.5-", -1.5)]
    [DataRow("5,5E+002", 550.0)]
    [DataRow("３６.５", 36.5)]
    [DataRow("999.9", 999.9)]
    [DataRow("-0.98683455069222212", -0.986835)]
    public void NumbersAreReadAsPeopleWriteThem(string cell, double value) => Read("ghi", $"\"{cell}\"").AssertGhi(value, value);

    [TestMethod]
    public void AMarkBeforeThreeDigitsGoesByTheRestOfTheFile()
    {
        static Outcome Two(string a, string b) => Outcome.Of($"time_utc;ghi\n2024-06-21 12:00;{a}\n2024-06-21 12:01;{b}\n");
        Two("1.033", "998,5").AssertGhi(1033, 998.5);
        Two("1,033", "0,998").AssertGhi(1.033, 0.998);
        Two("1,033", "998.5").AssertGhi(1033, 998.5);
        Outcome.AssertRefused(() => Two("1.033", "998"), "line 2", "'1.033'");
    }

    [TestMethod]
    [DataRow("|NAN|n/a|#N/A|-|null|-99|-99.9|-999|-7999|-9999.9|-99999|9999", false)]
    [DataRow("about 5|#DIV/0!|inf|1e999|1.2.3|5000|-273.15", true)]
    public void WhatIsNotAMeasurementIsMissing(string cells, bool warned)
    {
        foreach (string cell in cells.Split('|'))
        {
            Outcome outcome = Read("ghi,dhi", cell + ",1");
            outcome.AssertGhi(double.NaN, double.NaN);
            Assert.HasCount(warned ? 1 : 0, outcome.Warnings, cell);
        }
    }

    [TestMethod]
    public void StationsInOneTableAreNeverMixed()
    {
        const string Text = "station,time_utc,ghi\na,2024-06-21T12:00Z,1\nb,2024-06-21T12:00Z,2\na,2024-06-21T12:01Z,3\nb,2024-06-21T12:01Z,4\n";
        Outcome.AssertRefused(() => Outcome.Of(Text), "'a' and 'b'", "--station");
        Outcome.AssertRefused(() => Outcome.Of(Text, "station c"), "'c'", "--station");
        Outcome.Of(Text, "station b").AssertGhi(2, 4);
    }

    [TestMethod]
    [DataRow("Time series of GHI, DHI and DNI\nExported,2024-07-01\n\ntime_utc,x,ghi\n")]
    [DataRow("sep=,\n,Wind,Radiation\ntime_utc,x,ghi\n,m/s,W/m2\n,,\n")]
    [DataRow("time_utc,x,\"GHI\n(W/m2)\"\n")]
    public void WhatStandsAroundTheNamesIsPassedOver(string header)
    {
        Outcome outcome = Outcome.Of(header + "2024-06-21T12:00Z,7,1\n2024-06-21T12:01Z,7,2\n");
        outcome.AssertGhi(1, 2);
        outcome.AssertNoWarning();
    }

    private static Outcome Read(string names, string values, string options = "") =>
        Outcome.Of($"time_utc,{names}\n2024-06-21T12:00:00Z,{values}\n2024-06-21T12:30:00Z,{values}\n", options);
}
