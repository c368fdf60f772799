namespace SolarEdge.Data.Files;

/// <summary>Makes minutes of rows that are written only when a value changes: a minute is the mean of its rows, or else holds the last value.</summary>
internal sealed class HeldRows(IRowSource source) : IRowSource
{
    public const int Step = 60;

    // A longer silence is an outage. Darkness stays the same all night, but daylight hardly for an hour.
    private const int LongestInDaylight = 3600;
    private const int LongestInDarkness = TimeText.SecondsPerDay;
    private const double Dark = 5;

    private readonly (double Sum, int Count)[] _sums = new (double, int)[5];
    private Row _next;
    private Row _held;
    private bool _hasNext;
    private long? _end;

    public bool Read(ref Row row)
    {
        _hasNext = _end is null ? source.Read(ref _next) : _hasNext;
        if (!_hasNext)
        {
            return false;
        }

        Reading held = _held.Reading;
        bool light = held.Ghi.Mean > Dark || held.Dhi.Mean > Dark || held.Dni.Mean > Dark;
        if (_end + Step < EndOf(_next) && _next.Reading.End - held.End <= (light ? LongestInDaylight + Step : LongestInDarkness))
        {
            row = _held;
            _end = row.Reading.End = _end!.Value + Step;
            return true;
        }

        (row, _end) = (_next, EndOf(_next));
        Array.Clear(_sums);
        for (; _hasNext && EndOf(_next) == _end; _hasNext = source.Read(ref _next))
        {
            _held = _next;
            ReadOnlySpan<double> values = [_next.Reading.Ghi.Mean, _next.Reading.Dhi.Mean, _next.Reading.Dni.Mean, _next.Reading.Temperature, _next.Reading.Humidity];
            for (int i = 0; i < values.Length; i++)
            {
                _sums[i] = double.IsNaN(values[i]) ? _sums[i] : (_sums[i].Sum + values[i], _sums[i].Count + 1);
            }
        }

        row.Reading = new Reading(_end.Value, Step, new(Mean(0)), new(Mean(1)), new(Mean(2)), Mean(3), Mean(4));
        return true;
    }

    public void Dispose() => source.Dispose();

    // A value holds from its stamp on.
    private static long EndOf(in Row row) => row.Reading.End - (row.Reading.End % Step) + Step;

    private double Mean(int index) => _sums[index].Sum / _sums[index].Count;
}
