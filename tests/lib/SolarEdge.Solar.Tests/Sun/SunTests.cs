using System;

namespace SolarEdge.Solar.Tests;

[TestClass]
public class SunTests
{
    // The worked example of Reda and Andreas (2004): Golden, 2003-10-17 19:30:30 UTC.
    private const long SpaExample = 1066419030;
    private const long June21 = 1718971200;
    private const long December21 = 1734782400;

    [TestMethod]
    public void PositionMeetsTheWorkedExampleOfSpa()
    {
        SunPosition sun = new(Golden());
        sun.Set(SpaExample);
        Check.Near(50.12795, sun.Zenith, 0.003);
        Check.Near(50.11162 - 50.12795, sun.ApparentZenith(820, 11) - sun.Zenith, 0.00002);
        Check.Near(194.34024, sun.Azimuth, 0.003);
        Check.Near(-9.31434, sun.Declination, 0.003);
        Check.Near(12 + 11.1059 / 15, sun.SolarTime, 0.0003);
        Check.Near(0.9965423, sun.Distance, 0.00011);
        Check.Near(14.6415, sun.EquationOfTime, 0.02);
        Assert.AreEqual(290, sun.DayOfYear);
    }

    [TestMethod]
    public void AnIntervalHoldsTheSunAtItsMiddleWhateverCameBefore()
    {
        SunInterval fresh = new(Golden());
        fresh.Set(SpaExample - 30, 60);
        Check.Near(50.12795, fresh.Zenith, 0.003);

        SunInterval used = new(Golden());
        used.Set(SpaExample - 3 * 3600, 3600);
        used.Set(SpaExample - 30, 60);
        Check.Near(fresh.Zenith, used.Zenith, 0);
        Check.Near(fresh.GhiExtra, used.GhiExtra, 0);
    }

    [TestMethod]
    public void IrradiationMeetsSumsOfSpaOverEverySecond()
    {
        // Made with pvlib's SPA: an afternoon hour, an hour with a sunrise, and a day at the pole in winter.
        Check.Near(612.115764, new SunInterval(new Site(-16.7040, 56.8857)).ExtraterrestrialWh(1023015600, 1023019200), 0.3);
        Check.Near(5.247342, new SunInterval(new Site(20.5241, 8.5791)).ExtraterrestrialWh(1023940800, 1023944400), 0.3);
        Check.Near(0, new SunInterval(new Site(90, -54.8857)).ExtraterrestrialWh(1200787200, 1200873600), 0);
    }

    [TestMethod]
    public void SunriseAndNoonMeetTheWorkedExampleOfSpa()
    {
        const long Midnight = 1066348800;
        SunDay day = new(Golden());
        day.Set(SpaExample);
        Assert.IsTrue(day.HasSunrise && day.HasSunset);
        Check.Near(13 * 3600 + 12 * 60 + 43, day.Sunrise - Midnight, 3);
        Check.Near(18 * 3600 + 46 * 60 + 5, day.Noon - Midnight, 1);
    }

    [TestMethod]
    public void PolarDayAndNightAreSpelledOut()
    {
        SunDay tromso = new(new Site(69.65, 18.96));
        tromso.Set(June21);
        Assert.IsTrue(tromso.Daylight == Daylight.AlwaysAbove && !tromso.HasSunset);
        tromso.Set(December21);
        Assert.IsTrue(tromso.Daylight == Daylight.AlwaysBelow && !tromso.HasSunrise);
        tromso.Set(December21, SunDay.CivilTwilight);
        Assert.IsTrue(tromso.Daylight == Daylight.RisesAndSets);
    }

    [TestMethod]
    public void KtStaysFiniteAtTheHorizonAndMissingWithoutGhi()
    {
        Check.Near(0.5, Clearness.Kt(400, 800, 1366), 1e-12);
        Check.Near(1 / (0.065 * 1366), Clearness.Kt(1, 0.24, 1366), 1e-12);
        Check.Near(0, Clearness.Kt(-2, 0, 1366), 0);
        Assert.IsTrue(double.IsNaN(Clearness.Kt(double.NaN, 800, 1366)));
        Assert.IsTrue(double.IsNaN(Clearness.Index(0, 0)));
        Assert.IsTrue(double.IsNaN(Clearness.Index(5, double.NaN)));
    }

    [TestMethod]
    public void AnImpossibleSiteIsRefused()
    {
        Check.Throws(typeof(ArgumentException), () => _ = new Site(91, 0));
        Check.Throws(typeof(ArgumentException), () => _ = new Site(0, double.NaN));
        Check.Throws(typeof(ArgumentException), () => _ = new Site(0, 0, 50000));
    }

    [TestMethod]
    public void PressureFollowsTheStandardAtmosphere() => Check.Near(794.95, new Site(0, 0, 2000).Pressure, 0.1);

    private static Site Golden() => new(39.742476, -105.1786, 1830.14);
}
