using System;

namespace nanoFramework.TestFramework;

[AttributeUsage(AttributeTargets.Class)]
public sealed class TestClassAttribute : Attribute
{
}

[AttributeUsage(AttributeTargets.Method)]
public sealed class TestMethodAttribute : Attribute
{
}

/// <summary>The assertions that mean the same in MSTest. A test that uses another one does not compile.</summary>
public static class Assert
{
    public static void IsTrue(bool condition, string message = "") => throw new NotSupportedException();

    public static void IsFalse(bool condition, string message = "") => throw new NotSupportedException();

    public static void IsNull(object? value, string message = "") => throw new NotSupportedException();

    public static void IsNotNull(object? value, string message = "") => throw new NotSupportedException();

    public static void AreEqual(bool expected, bool actual, string message = "") => throw new NotSupportedException();

    public static void AreEqual(byte expected, byte actual, string message = "") => throw new NotSupportedException();

    public static void AreEqual(char expected, char actual, string message = "") => throw new NotSupportedException();

    public static void AreEqual(short expected, short actual, string message = "") => throw new NotSupportedException();

    public static void AreEqual(ushort expected, ushort actual, string message = "") => throw new NotSupportedException();

    public static void AreEqual(int expected, int actual, string message = "") => throw new NotSupportedException();

    public static void AreEqual(uint expected, uint actual, string message = "") => throw new NotSupportedException();

    public static void AreEqual(long expected, long actual, string message = "") => throw new NotSupportedException();

    public static void AreEqual(ulong expected, ulong actual, string message = "") => throw new NotSupportedException();

    public static void AreEqual(float expected, float actual, string message = "") => throw new NotSupportedException();

    public static void AreEqual(double expected, double actual, string message = "") => throw new NotSupportedException();

    public static void AreEqual(string? expected, string? actual, string message = "") => throw new NotSupportedException();

    public static void AreEqual(object? expected, object? actual, string message = "") => throw new NotSupportedException();
}
