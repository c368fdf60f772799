namespace System;

/// <summary>Stands for the class of the nanoFramework.System.Math package.</summary>
internal static class Math
{
    public static double Sin(double angle) => angle;
}
