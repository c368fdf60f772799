namespace SolarEdge.Solar.Tests;

[TestClass]
public class ModelReferenceTests
{
    private static readonly string[] RunElsewhere = { "orgill-hollands", "erbs", "boland2008", "brl", "engerer2-2015", "yang4", "yang5-1", "yang5-2", "yang5-3", "yang5-4", "yang5-5" };

    [TestMethod]
    public void EveryDiffuseModelMeetsItsColumn()
    {
        SharedRow[] rows = SharedRow.Read("reference/separation.csv").ToArray();
        Assert.AreEqual(400, rows.Length);
        foreach ((string name, int step, string column) in DiffuseModels.PublishedNames().Where(name => name != "flicker").SelectMany(Columns))
        {
            DiffuseModel model = DiffuseModels.Create(name, step);
            foreach (SharedRow row in rows)
            {
                Predictors p = PredictorsOf(row);
                double expected = name == "disc" ? Math.Max(0, 1 - row[column] * p.CosZenith / p.Ghi) : row[column];
                Check.Near(expected, model.DiffuseFraction(p), 1e-5, $"{column} at kt {p.Kt}");
            }
        }
    }

    [TestMethod]
    [DataRow("adnot", "adnot")]
    [DataRow("biga-rosa", "biga")]
    [DataRow("eim", "calc_eim")]
    [DataRow("haurwitz", "haurwitz")]
    [DataRow("ineichen", "ineichen")]
    [DataRow("sim2", "calc_sim2")]
    [DataRow("threlkeld-jordan", "tj")]
    public void AClearSkyModelMeetsItsColumns(string name, string prefix)
    {
        SharedRow[] rows = SharedRow.Read("reference/clearsky.csv").ToArray();
        Assert.AreEqual(300, rows.Length);
        foreach (SharedRow row in rows)
        {
            int day = (int)row["doy"];
            SunInterval sun = PlacedSun.At(row["zenith_deg"], PlacedSun.SpencerIrradiance(day), day, row["altitude_m"]);
            ClearSkyModel model = ClearSkyModels.Create(name, sun.Site, name switch
            {
                "ineichen" => new[] { row["linke"] },
                "sim2" => new[] { row["ozone_cm"], row["no2_cm"], row["water_cm"], row["beta"], row["ssa"], row["asymmetry"] },
                _ => null,
            });
            model.Compute(sun, row["pressure_hpa"]);
            Check.Near(row[prefix + "_ghi"], model.Ghi, 0.01, $"GHI at {sun.Zenith}");
            if (model.HasComponents && prefix != "tj")
            {
                Check.Near(row[prefix + "_dni"], model.Dni, 0.01, $"DNI at {sun.Zenith}");
                Check.Near(row[prefix + "_dhi"], model.Dhi, 0.01, $"DHI at {sun.Zenith}");
            }
        }
    }

    [TestMethod]
    public void EveryDiffuseModelStaysBetweenZeroAndOneForAnyReadingAndSun()
    {
        Random random = new(4);
        DiffuseModel[] models = DiffuseModels.PublishedNames().SelectMany(Columns).Select(c => DiffuseModels.Create(c.Name, c.Step)).ToArray();
        Predictors p = new();
        for (int i = 0; i < 10_000; i++)
        {
            double ghi = i % 4 == 0 ? random.Next(-1, 2) * Math.Pow(10, random.Next(-320, 308)) : random.Next(-20, 2000);
            p.Set(PlacedSun.At(i % 2 == 0 ? 180 * random.NextDouble() : 90 - Math.Pow(10, -random.Next(12))), ghi);
            p.Start = 60 * (i - random.Next(2));
            (p.DailyKt, p.Persistence, p.HourlyKd) = (2 * random.NextDouble(), 2 * random.NextDouble(), random.NextDouble());
            (p.Temperature, p.Humidity, p.Pressure) = (random.Next(-90, 70), random.Next(101), random.Next(1100));
            Assert.IsNull(models.FirstOrDefault(m => m.DiffuseFraction(p) is not (>= 0 and <= 1) || m.Estimate(p, out _) is not (>= 0 and <= 1))?.Name);
        }
    }

    [TestMethod]
    public void NoClearSkyExceedsTheTopOfTheAtmosphereForAnyAcceptedAirAndSun()
    {
        Random random = new(5);
        double UpTo(double max) => max * Math.Pow(random.NextDouble(), 3);
        for (int i = 0; i < 20_000; i++)
        {
            SunInterval sun = PlacedSun.At(90 - UpTo(90), random.Next(1322, 1413), random.Next(1, 367), random.Next(-500, 9001));
            foreach (string name in ClearSkyModels.Names())
            {
                ClearSkyModel model = ClearSkyModels.Create(name, sun.Site, name switch
                {
                    "ineichen" => new[] { 1 + UpTo(9) },
                    "sim2" => new[] { UpTo(1), UpTo(0.1), UpTo(10), UpTo(2), 1 - UpTo(0.5), UpTo(0.9) },
                    _ => null,
                });
                model.Compute(sun);

                // Biga and Rosa's diffuse term leaves up to 3 W/m² of twilight at the horizon.
                bool inRange = model.Ghi >= 0 && model.Ghi <= sun.GhiExtra + 3 && (!model.HasComponents || (model.Dhi >= 0 && model.Dni >= 0 && model.Dni <= sun.DniExtra));
                if (!inRange)
                {
                    Assert.Fail($"{name} at {sun.Zenith}° and {sun.Site.Elevation} m: {model.Ghi}, {model.Dni}, {model.Dhi}");
                }
            }
        }
    }

    private static IEnumerable<(string Name, int Step, string Column)> Columns(string name) => name switch
    {
        "evora" => new[] { (name, 3600, "calc_evora_hourly"), (name, 86400, "calc_evora_daily") },
        "engerer2" => new[] { 1, 5, 10, 15, 30, 60, 1440 }.Select(minutes => (name, 60 * minutes, $"engerer2_2019_{minutes}min")),
        "flicker" => new[] { (name, 60, string.Empty) },
        "reindl" => new[] { (name, 3600, "calc_reindl_full") },
        "disc" => new[] { (name, 3600, "disc_dni") },
        _ when name.StartsWith("abreu-", StringComparison.Ordinal) => new[] { (name, 60, "abreu2019" + name[5..].Replace('-', '_')) },
        _ => new[] { (name, 3600, (RunElsewhere.Contains(name) ? string.Empty : "calc_") + name.Replace('-', '_')) },
    };

    private static Predictors PredictorsOf(SharedRow row) => new()
    {
        Zenith = row["zenith_deg"],
        CosZenith = Math.Cos(double.DegreesToRadians(row["zenith_deg"])),
        Kt = row["kt"],
        Ghi = row["ghi"],
        KtClear = row["ktc"],
        GhiClear = row["ghi_clear"],
        SolarTime = row["ast_h"],
        DailyKt = row["kt_daily"],
        Persistence = row["psi"],
        HourlyKd = row["kd_hourly"],
        Temperature = row["temp_c"],
        Humidity = 100 * row["rh"],
        Pressure = row["pressure_hpa"],
    };
}
