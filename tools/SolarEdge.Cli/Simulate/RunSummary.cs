using SolarEdge.Cli.Shell;
using SolarEdge.Logger;
using SolarEdge.Simulator;

namespace SolarEdge.Cli.Simulate;

/// <summary>What <c>simulate</c> shows by default: one day's hours, its chart and its totals, after a table of the days if there are several.</summary>
internal sealed class RunSummary
{
    private const int MostDaysListed = 400;

    private readonly ReceivedRecords _received;
    private readonly StationPlan _plan;
    private readonly BrokerKind _broker;
    private readonly Terminal _terminal;
    private readonly Paint _paint;
    private readonly long _offset;
    private readonly (Field Mean, Field Energy, string Name)[] _components;
    private readonly List<Record> _days = [];
    private Day _shown = new(0);
    private Day _latest = new(0);

    public RunSummary(ReceivedRecords received, StationPlan plan, BrokerKind broker, Terminal terminal)
    {
        (_received, _plan, _broker, _terminal, _paint, _offset) = (received, plan, broker, terminal, new Paint(terminal), plan.UtcOffsetSeconds);
        _components =
        [
            plan.Has(Quantity.Ghi) ? (Field.Ghi, Field.GhiWh, "GHI") : (Field.GhiDerived, Field.GhiDerivedWh, "GHI+"),
            plan.Has(Quantity.Dhi) ? (Field.Dhi, Field.DhiWh, "DHI") : (Field.DhiModel, Field.DhiModelWh, "DHI*"),
            plan.Has(Quantity.Dni) ? (Field.Dni, Field.DniWh, "DNI") : (Field.DniModel, Field.DniModelWh, "DNI*"),
        ];
        received.Recorded = Add;
    }

    private TextWriter Out => _terminal.Out;

    public void Print()
    {
        Day day = _latest.Coverage >= _shown.Coverage ? _latest : _shown;
        PrintHeading();
        if (_days.Count > 1)
        {
            PrintTable("Day", "kWh/m²", _days.TakeLast(MostDaysListed), record => Date(record.Time), daily: true);
        }

        if (day.Hours.Count > 0)
        {
            PrintTable($"Hour, {Zone()}", "W/m²", day.Hours, record => $"{Hour(day, record) - 1:00}:00-{Hour(day, record):00}:00", daily: false);
            Out.WriteLine(_paint.Bold($"Global irradiance on {Date(day.End)}, W/m²"));
            day.Chart.Print(Out, _paint, modelled: _components[1].Mean != Field.Dhi);
        }

        if (_days.Find(record => record.Time == day.End) is { } totals)
        {
            PrintTotals(totals);
        }

        int[] counts = _received.Counts;
        string receiver = _broker switch
        {
            BrokerKind.Embedded => "A subscriber received",
            BrokerKind.External => "The broker acknowledged",
            _ => "The station published",
        };
        Out.WriteLine($"{receiver} {Count(counts[0], "minute")}, {Count(counts[1], "hour")}, {Count(counts[2], "day")} and {Count(counts[3], "event")}{(_broker == BrokerKind.Memory ? "" : " over MQTT")}.");
    }

    private static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    private static long Hour(Day day, Record hour) => 24 - (day.End - hour.Time) / 3600;

    // Adding zero turns the -0 of a small negative mean into 0.
    private static string Cell(double value, int decimals) => double.IsNaN(value) ? "-" : (Math.Round(value, decimals) + 0.0).ToString("F" + decimals, null);

    private static Record Copy(Record record)
    {
        Record copy = new();
        copy.Reset(record.Table, record.Time, record.Seconds);
        foreach (Field field in Tables.ColumnsOf(record.Table).Where(record.Has))
        {
            copy.Set(field, record.Get(field));
        }

        return copy;
    }

    // The day to show is the last of those with the most hours of data, so that a file's odd first or last hours are not it.
    private void Add(Record record)
    {
        long end = StationDay.EndOf(record.Time, _offset);
        if (end > _latest.End)
        {
            _shown = _latest.Coverage >= _shown.Coverage ? _latest : _shown;
            _latest = new Day(end);
        }

        Day? day = end == _latest.End ? _latest : end == _shown.End ? _shown : null;
        if (record.Table == Table.Day)
        {
            _days.Add(Copy(record));
        }
        else if (record.Table == Table.Hour)
        {
            day?.Hours.Add(Copy(record));
        }
        else
        {
            day?.Chart.Add(record.Time - 1 - (end - StationDay.Seconds), record.Get(_components[0].Mean), record.Get(_components[1].Mean), record.Get(Field.GhiExtra));
        }
    }

    private string Date(long dayEnd) => $"{DateTime.UnixEpoch.AddSeconds(dayEnd + _offset - 1):yyyy-MM-dd}";

    private string Zone() => _offset == 0 ? "UTC" : $"UTC{_offset / 3600.0:+0.##;-0.##}";

    private void PrintHeading()
    {
        StationSettings settings = _plan.Settings;
        (double latitude, double longitude) = (settings.GetNumber("latitude"), settings.GetNumber("longitude"));
        string site = $"{Math.Abs(latitude):0.##}° {(latitude < 0 ? 'S' : 'N')}, {Math.Abs(longitude):0.##}° {(longitude < 0 ? 'W' : 'E')}, {settings.GetNumber("elevation"):0} m";
        string sky = _plan.Measured is { } file ? $"the sky of {file.Info.Name}" : $"synthetic sky {_plan.Seed}";
        Out.WriteLine(_paint.Bold(Terminal.OneLine($"Station {settings.Get("station")}: {site}")));
        Out.WriteLine(Terminal.OneLine($"The logger's own code on a simulated {(settings.Get("board") is { Length: > 0 } board ? board : "board")}, under {sky}"));
        Out.WriteLine();
    }

    private void PrintTable(string heading, string unit, IEnumerable<Record> records, Func<Record, string> label, bool daily)
    {
        static string Row(string first, params string[] cells) => first.PadRight(11) + string.Concat(cells.Select((cell, i) => cell.PadLeft(i < 5 ? 8 : 9)));

        Out.WriteLine(_paint.Bold(Row(heading, [.. _components.Select(c => c.Name), "Extra", "Kt", "DHI/GHI", "DHI/GHI", "DHI/GHI"])));
        Out.WriteLine(_paint.Dim(Row("", unit, unit, unit, unit, "", "measured", "modelled", "Évora")));
        foreach (Record record in records)
        {
            Field[] amounts = daily ? [.. _components.Select(c => c.Energy), Field.GhiExtraWh] : [.. _components.Select(c => c.Mean), Field.GhiExtra];
            Field[] ratios = [Field.Kt, Field.DiffuseFraction, Field.DiffuseFractionModel, Field.DiffuseFractionEvora];
            string row = Row(label(record), [.. amounts.Select(f => daily ? Cell(record.Get(f) / 1000, 2) : Cell(record.Get(f), 1)), .. ratios.Select(f => Cell(record.Get(f), 2))]);
            Out.WriteLine(record.Get(Field.GhiExtra) > 0 ? row : _paint.Dim(row));
        }

        string marks = string.Concat(_components.Select(c => c.Name));
        Out.WriteLine(_paint.Dim($"Extra is GHI above the air, and Kt is GHI over it.{(marks.Contains('*') ? " * Modelled." : "")}{(marks.Contains('+') ? " + Derived." : "")}"));
        Out.WriteLine();
    }

    private void PrintTotals(Record day)
    {
        string totals = string.Join("   ", _components.Where(c => day.Has(c.Energy)).Select(c => $"{c.Name} {Cell(day.Get(c.Energy) / 1000, 2)}"));
        Out.WriteLine($"{_paint.Bold("Totals")}  {totals} kWh/m²   sunshine {Cell(day.Get(Field.SunshineMinutes) / 60, 1)} h");
        Out.WriteLine($"        Kt {Cell(day.Get(Field.Kt), 2)}   diffuse fraction {Cell(day.Get(Field.DiffuseFraction), 2)}, modelled {Cell(day.Get(Field.DiffuseFractionModel), 2)}"
            + $", Évora {Cell(day.Get(Field.DiffuseFractionEvora), 2)}   complete {Cell(100 * day.Get(Field.Completeness), 0)} %");
        Out.WriteLine();
    }

    private sealed record Day(long End)
    {
        public List<Record> Hours { get; } = [];

        public DayChart Chart { get; } = new();

        public int Coverage => Chart.ColumnsWithData;
    }
}
