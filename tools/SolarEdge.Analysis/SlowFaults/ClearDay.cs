namespace SolarEdge.Analysis;

/// <summary>What GHI is held against.</summary>
public enum Yardstick
{
    /// <summary>A clear-sky curve, which haze and the seasons move by several percent.</summary>
    ClearSky,

    /// <summary>DNI cos Z + DHI, which the sky does not move.</summary>
    Components,
}

/// <summary>A clear block: what GHI should be by a yardstick, and how much of its light comes from the sun's direction, in W/m².</summary>
internal readonly record struct ClearBlock(Sight Sight, double Expected, double Beam)
{
    public double Ghi => Sight.Block.Ghi;
}

/// <summary>A day's blocks in order, with null for those that are not clear. Unlike Reno and Hansen's test, this works at any step.</summary>
internal sealed class ClearDay
{
    // With the sun any lower, hills and the pyranometer's cosine error decide.
    private const double LeastUp = 0.17;
    private const double LeastUpOfALevel = 0.3;

    // Nearer to noon, a tilt to the east hardly shows.
    private const double LeastEast = 0.3;
    private const int LeastSeconds = 3600;

    private readonly ClearBlock?[] _blocks;
    private readonly Yardstick _yardstick;

    public ClearDay(long noon, Sight[] sights, Yardstick yardstick)
    {
        (Noon, _yardstick) = (noon, yardstick);
        Sight[] up = Array.FindAll(sights, sight => sight.Up > 0.03);
        _blocks = yardstick == Yardstick.Components ? UnderBeam(up) : UnderClearSky(up);
    }

    public long Noon { get; }

    public IEnumerable<ClearBlock> Blocks => _blocks.OfType<ClearBlock>();

    /// <summary>The tilt to the east, in degrees, that would make morning differ from afternoon as it does at equal heights of the sun.</summary>
    public DayValue? EastTilt()
    {
        List<(int Seconds, double Tilt)> pairs = [];
        foreach (ClearBlock morning in Blocks.Where(block => block.Sight.East > LeastEast))
        {
            for (int i = 1; i < _blocks.Length; i++)
            {
                if (_blocks[i - 1] is { Sight.East: < 0 } high && _blocks[i] is { } low && high.Sight.Up > morning.Sight.Up && morning.Sight.Up >= low.Sight.Up)
                {
                    double share = (morning.Sight.Up - low.Sight.Up) / (high.Sight.Up - low.Sight.Up);
                    double afternoon = morning.Expected * double.Lerp(low.Ghi / low.Expected, high.Ghi / high.Expected, share);
                    double beams = morning.Beam + double.Lerp(low.Beam, high.Beam, share);
                    pairs.Add((morning.Sight.Block.Seconds, double.RadiansToDegrees((morning.Ghi - afternoon) / (beams * morning.Sight.East))));
                }
            }
        }

        return MedianOf(pairs);
    }

    /// <summary>GHI against the yardstick under a high sun, once a tilt of those degrees is taken out.</summary>
    public Profile? Profile(double east, double north)
    {
        (Block Block, double Percent)[] high = [.. Blocks.Where(block => block.Sight.Up > LeastUpOfALevel).Select(block =>
        {
            double tilted = block.Beam * double.DegreesToRadians((east * block.Sight.East) + (north * block.Sight.North));
            return (block.Sight.Block, 100 * (((block.Ghi - tilted) / block.Expected) - 1));
        })];
        return MedianOf([.. high.Select(point => (point.Block.Seconds, point.Percent))]) is { } level
            ? new Profile(level, [.. high.Select(point => ((int)(point.Block.End - Noon) - (point.Block.Seconds / 2), (float)point.Percent))])
            : null;
    }

    // A steady beam and a shaded diffuse sensor are enough: clouds elsewhere reach both sides of the comparison.
    private static ClearBlock?[] UnderBeam(Sight[] sights) => [.. sights.Select((sight, i) =>
    {
        Block block = sight.Block;
        double expected = (block.Dni * sight.Up) + block.Dhi;
        bool isClear = sight.Up > LeastUp && block.Dni > 300 && block.Dhi > 0 && block.Dhi < 0.6 * block.Ghi
            && Math.Abs(block.Ghi - expected) < 0.15 * block.Dni && Bend(sights, i, at => sights[at].Block.Dni) < 0.15;
        return isClear ? new ClearBlock(sight, expected, WithAureole(sight, block.Dni, block.Dhi)) : default(ClearBlock?);
    })];

    // The bounds on the level are wide, so that dirt and tilt do not choose the blocks. Smoothness does.
    private static ClearBlock?[] UnderClearSky(Sight[] sights)
    {
        double[] curve = [.. sights.Select(sight => 0.83 * sight.DniExtra * Math.Pow(sight.Up, 1.15))];
        return [.. sights.Select((sight, i) =>
        {
            double ghi = sight.Block.Ghi;
            bool isSmooth = sight.Block.Seconds < 1200 ? BendAt(i - 1) < 0.01 && BendAt(i) < 0.01 && BendAt(i + 1) < 0.01 : BendAt(i) < 0.025;

            // Three tenths of what the beam loses in a clear sky comes down as diffuse light (Liu and Jordan).
            double beam = (ghi - (0.3 * sight.DniExtra * sight.Up)) / 0.7;
            bool isClear = isSmooth && sight.Up > LeastUp && ghi / curve[i] is > 0.75 and < 1.35;
            return isClear ? new ClearBlock(sight, curve[i], WithAureole(sight, beam / sight.Up, ghi - beam)) : default(ClearBlock?);
        })];

        double BendAt(int i) => Bend(sights, i, at => sights[at].Block.Ghi / curve[at]);
    }

    // Hay and Davies: the clearer the sky, the more of its diffuse light comes from around the sun.
    private static double WithAureole(Sight sight, double dni, double dhi) => dni * (1 + (dhi / (sight.DniExtra * sight.Up)));

    // How far a value lies from the mean of its neighbours, as a share of itself; NaN beside a gap.
    private static double Bend(Sight[] sights, int i, Func<int, double> value) =>
        i > 0 && i < sights.Length - 1 && sights[i - 1].Block.End == sights[i].Block.Start && sights[i].Block.End == sights[i + 1].Block.Start
            ? Math.Abs(1 - ((value(i - 1) + value(i + 1)) / (2 * value(i))))
            : double.NaN;

    private DayValue? MedianOf(List<(int Seconds, double Value)> values) =>
        values.Sum(value => value.Seconds) >= (_yardstick == Yardstick.Components ? LeastSeconds / 2 : LeastSeconds) ? new DayValue(Noon, values.Select(value => value.Value).Median()) : null;
}
