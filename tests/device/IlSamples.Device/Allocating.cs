using System;

namespace IlSamples;

internal struct Pair
{
    public int First;
    public int Second;
}

internal static class Allocating
{
    private static readonly Pair Origin = new() { First = 1 };

    public static object NewObject() => new();

    public static double[] NewArray() => new double[3];

    public static int ParamsArray(int value) => Count(value, value);

    public static object Boxing(int value) => value;

    public static string StringLiteral() => "ghi";

    public static int StructLocal(int value)
    {
        Pair pair = default;
        pair.Second = value;
        return pair.First + pair.Second;
    }

    public static Pair StructFromField() => Origin;

    public static Pair StructFromArray(Pair[] pairs) => pairs[0];

    public static int StructPassedOn(Pair pair) => FirstOf(pair);

    public static SpanByte SpanFromArray(byte[] bytes) => bytes;

    public static Action NewDelegate() => new(Throwing);

    public static void DelegateCall(Action action) => action();

    public static string NumberToText(int value) => value.ToString();

    public static string Concatenation(string text) => text + text;

    public static void Throwing() => throw new InvalidOperationException();

    private static int Count(params int[] values) => values.Length;

    private static int FirstOf(Pair pair) => pair.First;
}
