using System;

namespace IlSamples;

internal static class Unrunnable
{
    public static T GenericMethod<T>(T value) => value;

    public static int GenericCall() => GenericMethod(1);

    public static int GenericDelegate(Func<int> source) => source();

    public static object Grid(double[,] grid) => grid;

    public static int CheckedSum(int value) => checked(value + 1);

    public static int CheckedCast(long value) => checked((int)value);

    public static unsafe int StackArray(int count)
    {
        byte* values = stackalloc byte[count];
        return values[0];
    }

    public static unsafe int Dereference(int* address) => *address;

    public static double Sine(double angle) => Math.Sin(angle);

    public static string Nul() => "a\0b";

    public static int Filter(int divisor)
    {
        try
        {
            return 1 / divisor;
        }
        catch (Exception) when (divisor == 0)
        {
            return 0;
        }
    }
}

internal sealed class Box<T>
{
}

internal abstract class Hiding : Unrelated
{
    public new virtual object Read() => this;
}

internal static class Signs
{
    public static int ShiftedCast(uint value) => (int)value >> 4;

    public static long WidenedCast(uint[] values) => (int)values[0];

    public static double DifferenceOfWidenedByte(byte value, long offset) => value - offset;

    public static long ShiftedElement(ulong[] values) => (long)values[0] >> 4;
}

internal static class Early
{
    public static readonly int Size = Late.Count();
}

internal static class Late
{
    private static readonly int[] Table = new int[3];

    public static int Count() => Table.Length;
}
