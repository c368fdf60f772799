using System;

namespace SolarEdge.Testing;

/// <summary>The assertions that MSTest and nanoFramework.TestFramework do not have in common.</summary>
internal static class Check
{
    public static void Near(double expected, double actual, double tolerance, string what = "value")
    {
        // The interpreter does not order NaN as IEEE 754 does, so it is tested by name.
        double error = actual - expected;
        bool near = !double.IsNaN(error) && error <= tolerance && error >= -tolerance;
        Assert.IsTrue(near, near ? what : what + ": expected " + expected.ToString() + " within " + tolerance.ToString() + ", got " + actual.ToString());
    }

    public static void Contains(string expected, string? actual)
    {
        Assert.IsTrue(actual != null && actual.IndexOf(expected) >= 0, "expected '" + expected + "' in '" + actual + "'");
    }

    public static void Throws(Type expected, Action action)
    {
        Type? thrown = null;
        try
        {
            action();
        }
        catch (Exception exception)
        {
            thrown = exception.GetType();
        }

        Assert.IsTrue(thrown == expected, "expected " + expected.Name);
    }
}
