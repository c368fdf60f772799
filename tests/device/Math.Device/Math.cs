namespace System;

public static class Math
{
    public static extern double Sin(double value);

    public static extern double Cos(double value);

    public static extern double Tan(double value);

    public static extern double Asin(double value);

    public static extern double Acos(double value);

    public static extern double Sinh(double value);

    public static extern double Atan2(double y, double x);
}
