using System;

namespace SolarEdge.Solar;

/// <summary>
/// Elementary functions in double precision, built from + - * / alone, so that a board and a desktop give the same bits.
/// Angles are in radians. No function loops, and NaN gives NaN except where stated.
/// </summary>
public static class Real
{
    /// <summary>The ratio of a circle's circumference to its diameter.</summary>
    public const double Pi = 3.141592653589793;

    /// <summary>Multiplies degrees into radians.</summary>
    public const double RadiansPerDegree = Pi / 180;

    /// <summary>Multiplies radians into degrees.</summary>
    public const double DegreesPerRadian = 180 / Pi;

    // Each constant is split so that a whole multiple of its short first part is exact.
    private const double PiHigh = 3373259426.0 / (1 << 30);
    private const double PiLow = 1.2154201013012384e-10;
    private const double Ln2High = 744261117.0 / (1 << 30);
    private const double Ln2Low = 8.893134238886677e-10;

    private const double TwoTo52 = 1L << 52;
    private const long OneBits = 1023L << 52;
    private const long SmallestNormalBits = 1L << 52;
    private const long InfinityBits = 2047L << 52;
    private const long RootHalfBits = 0x3FE6A09E667F3BCD;

    /// <summary>The sine and the cosine, for the price of one. Accurate to 1e-14 for angles up to a million radians.</summary>
    public static void SinCos(double x, out double sin, out double cos)
    {
        if (x > 1e6 || x < -1e6)
        {
            x %= 2 * Pi;
        }

        int halfTurns = (int)(x * (1 / Pi) + (x < 0 ? -0.5 : 0.5));
        double k = halfTurns;
        double half = 0.5 * (x - k * PiHigh - k * PiLow);

        // tan(half) = p / q by Lambert's continued fraction, eight levels deep.
        double z = half * half;
        double p = half * (2027025 + z * (-270270 + z * (6930 - z * 36)));
        double q = 2027025 + z * (-945945 + z * (51975 + z * (z - 630)));
        double norm = (halfTurns & 1) == 0 ? q * q + p * p : -(q * q + p * p);
        sin = 2 * p * q / norm;
        cos = (q - p) * (q + p) / norm;
    }

    /// <summary>The sine.</summary>
    public static double Sin(double x)
    {
        SinCos(x, out double sin, out _);
        return sin;
    }

    /// <summary>The cosine.</summary>
    public static double Cos(double x)
    {
        SinCos(x, out _, out double cos);
        return cos;
    }

    /// <summary>The inverse sine; NaN outside -1 to 1.</summary>
    public static double Asin(double x) => Atan2(x, Sqrt((1 - x) * (1 + x)));

    /// <summary>The inverse cosine; NaN outside -1 to 1.</summary>
    public static double Acos(double x) => Atan2(Sqrt((1 - x) * (1 + x)), x);

    /// <summary>The angle of the point (<paramref name="x"/>, <paramref name="y"/>), from -π to π; 0 at the origin.</summary>
    public static double Atan2(double y, double x)
    {
        const double TanPiOver8 = 0.41421356237309503;
        double across = x < 0 ? -x : x;
        double up = y < 0 ? -y : y;
        bool steep = up > across;
        double longer = steep ? up : across;
        if (longer == 0)
        {
            // Dividing by zero throws on the device. The sum is 0, or NaN if either is.
            return across + up;
        }

        double t = (steep ? across : up) / longer;
        double angle = 0;
        if (t > 0.668)
        {
            angle = Pi / 4;
            t = (t - 1) / (t + 1);
        }
        else if (t > 0.199)
        {
            angle = Pi / 8;
            t = (t - TanPiOver8) / (1 + t * TanPiOver8);
        }

        angle += t * AtanRatio(t * t);
        if (steep)
        {
            angle = Pi / 2 - angle;
        }

        if (x < 0)
        {
            angle = Pi - angle;
        }

        return y < 0 ? -angle : angle;
    }

    /// <summary>The square root; NaN below 0.</summary>
    public static double Sqrt(double x)
    {
        long bits = BitConverter.DoubleToInt64Bits(x);
        if (bits < SmallestNormalBits || bits >= InfinityBits)
        {
            if (x == 0 || bits >= InfinityBits)
            {
                return x;
            }

            return bits < 0 ? double.NaN : Sqrt(x * TwoTo52) / (1 << 26);
        }

        // Halving the exponent is right to 6 %, and each of Heron's steps doubles the digits.
        double root = BitConverter.Int64BitsToDouble((bits >> 1) + (OneBits >> 1));
        root = 0.5 * (root + x / root);
        root = 0.5 * (root + x / root);
        root = 0.5 * (root + x / root);
        return 0.5 * (root + x / root);
    }

    /// <summary>e to the power of <paramref name="x"/>.</summary>
    public static double Exp(double x)
    {
        if (x > 700 || x < -700)
        {
            if (double.IsNaN(x))
            {
                return x;
            }

            // The power of two would not fit an exponent field, so the square overflows or fades by itself.
            double root = Exp(Clamp(0.5 * x, -700, 700));
            return root * root;
        }

        int twos = (int)(x * 1.4426950408889634 + (x < 0 ? -0.5 : 0.5));
        double k = twos;
        double r = x - k * Ln2High - k * Ln2Low;

        // The (5, 5) Padé approximant.
        double z = r * r;
        double even = 30240 + z * (3360 + z * 30);
        double odd = r * (15120 + z * (420 + z));
        return (even + odd) / (even - odd) * BitConverter.Int64BitsToDouble((long)(twos + 1023) << 52);
    }

    /// <summary>The natural logarithm; minus infinity at 0 and NaN below.</summary>
    public static double Log(double x)
    {
        long bits = BitConverter.DoubleToInt64Bits(x);
        if (bits < SmallestNormalBits || bits >= InfinityBits)
        {
            if (bits >= InfinityBits || double.IsNaN(x))
            {
                return x;
            }

            if (x == 0)
            {
                return double.NegativeInfinity;
            }

            return bits < 0 ? double.NaN : Log(x * TwoTo52) - 52 * (Ln2High + Ln2Low);
        }

        // x = m * 2^twos with m between √½ and √2, and ln m = 2 artanh s.
        long twos = (bits - RootHalfBits) >> 52;
        double m = BitConverter.Int64BitsToDouble(bits - (twos << 52));
        double s = (m - 1) / (m + 1);
        return twos * (Ln2High + Ln2Low) + 2 * s * AtanRatio(-s * s);
    }

    /// <summary>
    /// <paramref name="x"/> to the power of <paramref name="y"/>; NaN for any negative <paramref name="x"/>, and 1 when
    /// <paramref name="y"/> is 0. Accurate to 1e-14 for results up to 1e9.
    /// </summary>
    public static double Pow(double x, double y) => y == 0 && !double.IsNaN(y) ? 1 : Exp(y * Log(x));

    /// <summary>The largest whole number that is not above <paramref name="x"/>.</summary>
    public static double Floor(double x)
    {
        if (x > -TwoTo52 && x < TwoTo52 && !double.IsNaN(x))
        {
            double whole = (long)x;
            return whole > x ? whole - 1 : whole;
        }

        return x;
    }

    /// <summary>The magnitude.</summary>
    public static double Abs(double x) => x < 0 ? -x : x;

    /// <summary>The smaller of two numbers, neither of which may be NaN.</summary>
    public static double Min(double a, double b) => a < b ? a : b;

    /// <summary>The larger of two numbers, neither of which may be NaN.</summary>
    public static double Max(double a, double b) => a > b ? a : b;

    /// <summary>Holds <paramref name="x"/>, which may not be NaN, between two limits.</summary>
    public static double Clamp(double x, double min, double max) => x < min ? min : x > max ? max : x;

    /// <summary>Whether <paramref name="x"/> is neither NaN nor infinite.</summary>
    public static bool IsFinite(double x) => (BitConverter.DoubleToInt64Bits(x) & InfinityBits) != InfinityBits;

    // arctan(t) / t for z = t², and artanh(t) / t for z = -t²: Gauss's continued fraction, good for |t| up to 0.2.
    private static double AtanRatio(double z) =>
        (225225 + z * (345345 + z * (147455 + z * 15159))) / (225225 + z * (420420 + z * (242550 + z * (44100 + z * 1225))));
}
