namespace SolarEdge.Solar.Tests;

[TestClass]
public class RealTests
{
    [TestMethod]
    public void FunctionsGiveTheirTextbookValues()
    {
        Check.Near(0.5, Real.Sin(Real.Pi / 6), 1e-15);
        Check.Near(-0.5, Real.Cos(-4 * Real.Pi / 3), 1e-15);
        Check.Near(0.8268795405320025, Real.Sin(1000), 1e-14);
        Check.Near(Real.Pi / 6, Real.Asin(0.5), 1e-15);
        Check.Near(Real.Pi, Real.Acos(-1), 1e-15);
        Check.Near(-0.75 * Real.Pi, Real.Atan2(-2, -2), 1e-15);
        Check.Near(1.4142135623730951, Real.Sqrt(2), 1e-15);
        Check.Near(2.718281828459045, Real.Exp(1), 1e-14);
        Check.Near(4.5399929762484854e-5, Real.Exp(-10), 1e-18);
        Check.Near(-2.302585092994046, Real.Log(0.1), 1e-14);
        Check.Near(27, Real.Pow(9, 1.5), 1e-13);
    }

    [TestMethod]
    public void FloorKeepsEverySecondOfAUnixTime()
    {
        Check.Near(1700000001, Real.Floor(1700000001.5), 0);
        Check.Near(-3, Real.Floor(-2.5), 0);
        Check.Near(1e300, Real.Floor(1e300), 0);
    }

    [TestMethod]
    public void MissingValuesStayMissing()
    {
        const double Missing = double.NaN;
        double[] results =
        {
            Real.Sin(Missing), Real.Cos(Missing), Real.Asin(Missing), Real.Acos(Missing), Real.Atan2(0, Missing), Real.Atan2(Missing, 0),
            Real.Sqrt(Missing), Real.Exp(Missing), Real.Log(Missing), Real.Pow(Missing, 2), Real.Pow(2, Missing), Real.Floor(Missing), Real.Abs(Missing),
        };
        for (int i = 0; i < results.Length; i++)
        {
            Assert.IsTrue(double.IsNaN(results[i]), i.ToString());
        }
    }

    [TestMethod]
    public void TheEndsOfEachDomainGiveTheLimits()
    {
        Check.Near(0, Real.Atan2(0, 0), 0);
        Check.Near(0, Real.Sqrt(0), 0);
        Check.Near(0, Real.Exp(-1e9), 0);
        Check.Near(0, Real.Pow(0, 0.2), 0);
        Check.Near(1, Real.Pow(0, 0), 0);
        Check.Near(-744.4400719213812, Real.Log(double.Epsilon), 1e-12);
        Assert.IsTrue(double.IsPositiveInfinity(Real.Exp(710)));
        Assert.IsTrue(double.IsNegativeInfinity(Real.Log(0)));
        Assert.IsTrue(double.IsNaN(Real.Sqrt(-1)) && double.IsNaN(Real.Log(-1)) && double.IsNaN(Real.Asin(1.1)));
        Assert.IsFalse(Real.IsFinite(double.NaN) || Real.IsFinite(double.NegativeInfinity));
        Assert.IsTrue(Real.IsFinite(double.MaxValue));
    }
}
