namespace SolarEdge.Solar;

/// <summary>
/// Keeps intervals until what a model needs from their future is known. Add them in order, close the buffer, fetch each
/// with <see cref="Get"/> for the model (one at a time, so the work can be spread), then clear it. Until it is closed,
/// the predictors that it supplies are missing. An interval takes 40 bytes, being kept in single precision.
/// </summary>
public abstract class PredictorBuffer
{
    private protected const int OffsetField = 0;
    private protected const int KtField = 1;
    private protected const int GhiExtraField = 2;

    private const int Fields = 10;

    private readonly float[] _rows;
    private long _firstStart;

    private protected PredictorBuffer(int capacity) => _rows = new float[capacity * Fields];

    /// <summary>How many intervals it holds.</summary>
    public int Count { get; private set; }

    private protected int Seconds { get; private set; }

    private protected double GhiSum { get; private set; }

    private protected double GhiExtraSum { get; private set; }

    private protected double GhiClearSum { get; private set; }

    /// <summary>What closing found out about the whole period; NaN while it is open.</summary>
    private protected double Summary { get; set; } = double.NaN;

    /// <summary>Adds the next interval. Returns false, and keeps nothing, if its GHI is missing or the buffer is full.</summary>
    public bool Add(Predictors predictors)
    {
        float[] rows = _rows;
        int i = Count * Fields;
        if (i == rows.Length || double.IsNaN(predictors.Kt))
        {
            return false;
        }

        if (i == 0)
        {
            _firstStart = predictors.Start;
            Seconds = predictors.Seconds;
        }

        rows[i + OffsetField] = (int)(predictors.Start - _firstStart);
        rows[i + KtField] = (float)predictors.Kt;
        rows[i + GhiExtraField] = (float)predictors.GhiExtra;
        rows[i + 3] = (float)predictors.Ghi;
        rows[i + 4] = (float)predictors.DniExtra;
        rows[i + 5] = (float)predictors.GhiClear;
        rows[i + 6] = (float)predictors.KtClear;
        rows[i + 7] = (float)predictors.Zenith;
        rows[i + 8] = (float)predictors.CosZenith;
        rows[i + 9] = (float)predictors.SolarTime;
        Count++;
        Summary = double.NaN;

        // A thermopile's reading at night is its offset, not light.
        if (predictors.GhiExtra > 0)
        {
            GhiSum += predictors.Ghi;
            GhiExtraSum += predictors.GhiExtra;
            GhiClearSum += predictors.GhiClear;
        }

        return true;
    }

    /// <summary>Refills <paramref name="predictors"/> with an interval, counted from 0. Pressure, temperature and humidity stay.</summary>
    public void Get(int index, Predictors predictors)
    {
        float[] rows = _rows;
        int i = index * Fields;
        predictors.Start = _firstStart + (int)rows[i + OffsetField];
        predictors.Seconds = Seconds;
        predictors.Kt = rows[i + KtField];
        predictors.GhiExtra = rows[i + GhiExtraField];
        predictors.Ghi = rows[i + 3];
        predictors.DniExtra = rows[i + 4];
        predictors.GhiClear = rows[i + 5];
        predictors.KtClear = rows[i + 6];
        predictors.Zenith = rows[i + 7];
        predictors.CosZenith = rows[i + 8];
        predictors.SolarTime = rows[i + 9];
        Supply(index, predictors);
    }

    /// <summary>Empties the buffer for the next period.</summary>
    public void Clear()
    {
        Count = 0;
        GhiSum = GhiExtraSum = GhiClearSum = 0;
        Summary = double.NaN;
    }

    private protected double Read(int index, int field) => _rows[index * Fields + field];

    private protected abstract void Supply(int index, Predictors predictors);
}

/// <summary>The intervals of one clock hour, for the models that need <see cref="Predictors.HourlyKd"/>.</summary>
public sealed class HourBuffer : PredictorBuffer
{
    private readonly DiffuseModel _hourly = EngererModel.ForStep(DiffuseModels.Hour);

    /// <summary>Makes room for <paramref name="capacity"/> intervals.</summary>
    public HourBuffer(int capacity = 60)
        : base(capacity)
    {
    }

    /// <summary>Works out Engerer2's diffuse fraction from the hour's means.</summary>
    /// <param name="hour">The sun, set to the whole clock hour.</param>
    /// <param name="scratch">Any predictors object; it is overwritten.</param>
    public void Close(SunInterval hour, Predictors scratch)
    {
        if (Count > 0)
        {
            scratch.Set(hour, GhiSum / Count, GhiExtraSum / Count);

            // The clear sky is the mean over the intervals that exist, not the value at mid-hour.
            scratch.GhiClear = GhiClearSum / Count;
            scratch.KtClear = Clearness.Kt(scratch.GhiClear, scratch.GhiExtra, scratch.DniExtra);
            Summary = _hourly.DiffuseFraction(scratch);
        }
    }

    private protected override void Supply(int index, Predictors predictors) => predictors.HourlyKd = Summary;
}

/// <summary>The intervals of one day, for the models that need <see cref="Predictors.DailyKt"/> and <see cref="Predictors.Persistence"/>.</summary>
public sealed class DayBuffer : PredictorBuffer
{
    /// <summary>Makes room for <paramref name="capacity"/> intervals.</summary>
    public DayBuffer(int capacity = 24)
        : base(capacity)
    {
    }

    /// <summary>Works out the day's Kt.</summary>
    public void Close() => Summary = Clearness.Index(GhiSum, GhiExtraSum);

    // Beside night or a gap only the other neighbour counts, and an interval with neither stands for itself.
    private protected override void Supply(int index, Predictors predictors)
    {
        bool before = Adjoins(index, index - 1);
        bool after = Adjoins(index, index + 1);
        double earlier = Read(before ? index - 1 : after ? index + 1 : index, KtField);
        double later = after ? Read(index + 1, KtField) : earlier;
        predictors.DailyKt = Summary;
        predictors.Persistence = double.IsNaN(Summary) ? double.NaN : 0.5 * (earlier + later);
    }

    private bool Adjoins(int index, int other) => other >= 0 && other < Count && Read(other, GhiExtraField) > 0
        && Real.Abs(Read(other, OffsetField) - Read(index, OffsetField)) <= Seconds;
}
