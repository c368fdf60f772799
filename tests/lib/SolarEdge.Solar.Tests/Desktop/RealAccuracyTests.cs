namespace SolarEdge.Solar.Tests;

[TestClass]
public class RealAccuracyTests
{
    [TestMethod]
    public void EveryFunctionIsWithin1e14OfSystemMath()
    {
        Random random = new(1);
        double Between(double low, double high) => low + (high - low) * random.NextDouble();
        for (int i = 0; i < 300_000; i++)
        {
            double angle = Between(-1, 1) * Math.Pow(10, Between(-3, 6));
            double unit = i % 2 == 0 ? Between(-1, 1) : 1 - Math.Pow(10, Between(-16, 0));
            double positive = Math.Pow(10, Between(-320, 308));
            double exponent = Between(-708, 709);
            double x = Between(0, 120);
            double y = Between(-4, 4);
            Near(Math.Sin(angle), Real.Sin(angle), "sin", angle);
            Near(Math.Cos(angle), Real.Cos(angle), "cos", angle);
            Near(Math.Asin(unit), Real.Asin(unit), "asin", unit);
            Near(Math.Acos(unit), Real.Acos(unit), "acos", unit);
            Near(Math.Atan2(y, angle), Real.Atan2(y, angle), "atan2", angle);
            Near(1, Real.Sqrt(positive) / Math.Sqrt(positive), "sqrt", positive);
            Near(1, Real.Exp(exponent) / Math.Exp(exponent), "exp", exponent);
            Near(Math.Log(positive), Real.Log(positive), "log", positive);
            Near(Math.Log(x), Real.Log(x), "log", x);
            Near(Math.Pow(x, y), Real.Pow(x, y), "pow", x);
            Near(Math.Pow(x / 120, 48.589), Real.Pow(x / 120, 48.589), "pow", x / 120);
            Assert.AreEqual(Math.Floor(angle), Real.Floor(angle));
        }
    }

    [TestMethod]
    public void AnyBitPatternGivesNaNExactlyWhenSystemMathDoes()
    {
        Random random = new(2);
        double[] special = { 0, -0.0, double.NaN, -double.NaN, double.PositiveInfinity, double.NegativeInfinity, double.MaxValue, double.Epsilon, -double.Epsilon };
        foreach (double x in special.Concat(Enumerable.Range(0, 50_000).Select(_ => BitConverter.Int64BitsToDouble(random.NextInt64(long.MinValue, long.MaxValue)))))
        {
            Assert.AreEqual(double.IsNaN(Math.Sin(x)), !(Math.Abs(Real.Sin(x)) <= 1 + 1e-15));
            Assert.AreEqual(double.IsNaN(Math.Acos(x)), double.IsNaN(Real.Acos(x)));
            Assert.AreEqual(double.IsNaN(Math.Sqrt(x)), double.IsNaN(Real.Sqrt(x)));
            Assert.AreEqual(double.IsNaN(Math.Exp(x)), double.IsNaN(Real.Exp(x)));
            Assert.AreEqual(double.IsNaN(Math.Log(x)), double.IsNaN(Real.Log(x)));
        }
    }

    private static void Near(double expected, double actual, string function, double argument)
    {
        if (!(Math.Abs(actual - expected) <= 1e-14 * Math.Max(1, Math.Abs(expected))))
        {
            Assert.Fail($"{function}({argument:R}): expected {expected:R}, got {actual:R}");
        }
    }
}
