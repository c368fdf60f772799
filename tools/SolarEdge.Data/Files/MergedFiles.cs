using SolarEdge.Solar;

namespace SolarEdge.Data.Files;

/// <summary>Many files as one stream. A file is open only while its time is being read; where files overlap, the one that begins first wins.</summary>
internal sealed class MergedFiles : IReadingSource
{
    private readonly List<FilePlan> _plans;
    private readonly List<InputFile> _files;
    private readonly Period _period;
    private readonly Action<Finding> _report;
    private readonly List<Cursor> _open = [];
    private readonly SunCheck? _sunCheck;
    private readonly string _source;
    private double _totalBytes;
    private long _closedBytes;
    private int _opened;
    private long? _firstEnd;
    private long _lastEnd;
    private bool _anyWanted;
    private bool _anyValue;
    private bool _finished;

    public MergedFiles(List<FilePlan> plans, List<InputFile> files, Site? site, Period period, Action<Finding> report)
    {
        _plans = [.. plans.OrderBy(plan => plan.FirstStamp).ThenBy(plan => plan.File.Name, StringComparer.Ordinal)];
        (_files, _period) = (files, period);

        // The series of one file each meet its faulty rows.
        HashSet<Finding> reported = [];
        _report = finding =>
        {
            if (period.Touches(finding) && reported.Add(finding))
            {
                report(finding);
            }
        };
        _source = StationFiles.NameOf(_plans);
        plans.ForEach(plan => _totalBytes += plan.File.Length);
        _sunCheck = site is null ? null : new SunCheck(site, _plans[0].AdjustableOffset, _source, report);
        bool Has(Quantity quantity) => plans.Any(plan => plan.Columns[(int)quantity] is not null);
        List<FilePlan> wanted = _plans.FindAll(plan => plan is { HasIrradiance: true, Station.IsOutsidePeriod: false }) is [_, ..] within ? within : _plans;
        string name = wanted.Select(plan => plan.Layout.Station).FirstOrDefault(station => station is not null) ?? Path.GetFileName((wanted[0].File.Container ?? wanted[0].File).Name);
        Info = new SourceInfo(name, site, wanted[0].StepSeconds, Has(Quantity.Ghi), Has(Quantity.Dhi), Has(Quantity.Dni))
        {
            UtcOffset = wanted.Find(plan => plan.Layout.DayOffset is not null)?.Layout.DayOffset,
        };
    }

    public SourceInfo Info { get; }

    public double Progress => Math.Min(1, (_closedBytes + _open.Sum(cursor => cursor.Sequencer.BytesRead)) / _totalBytes);

    public bool Read(out Reading reading)
    {
        while (Merge(out reading, out bool weatherAlone))
        {
            if (weatherAlone)
            {
                continue;
            }

            (_firstEnd, _lastEnd) = (_firstEnd ?? reading.End, reading.End);
            if (_period.Holds(reading.End))
            {
                _anyWanted = true;
                _anyValue = _anyValue || double.IsFinite(reading.Ghi.Mean) || double.IsFinite(reading.Dhi.Mean) || double.IsFinite(reading.Dni.Mean);
                _sunCheck?.Add(reading);
                return true;
            }
        }

        Finish();
        return false;
    }

    public void Dispose()
    {
        _open.ForEach(cursor => cursor.Sequencer.Dispose());
        _open.Clear();
        _files.ForEach(file => file.Dispose());
    }

    /// <summary>Fills what a reading lacks from the same interval of another file, so that one file for each sensor works.</summary>
    private static void Absorb(ref Reading reading, Cursor other, bool sameFile)
    {
        Reading next = other.Next;
        if (next.End != reading.End || next.StepSeconds != reading.StepSeconds
            || Differ(reading.Ghi, next.Ghi) || Differ(reading.Dhi, next.Dhi) || Differ(reading.Dni, next.Dni))
        {
            other.Conflicts.Add(0, next.End);
            return;
        }

        Reading before = reading;
        reading.Ghi = double.IsNaN(reading.Ghi.Mean) ? next.Ghi : reading.Ghi;
        reading.Dhi = double.IsNaN(reading.Dhi.Mean) ? next.Dhi : reading.Dhi;
        reading.Dni = double.IsNaN(reading.Dni.Mean) ? next.Dni : reading.Dni;
        reading.Temperature = double.IsNaN(reading.Temperature) ? next.Temperature : reading.Temperature;
        reading.Humidity = double.IsNaN(reading.Humidity) ? next.Humidity : reading.Humidity;
        reading.Flags |= next.Flags;
        if (before == next && !sameFile)
        {
            other.Repeats.Add(0, next.End);
        }

        static bool Differ(Measurement a, Measurement b) => Math.Abs(a.Mean - b.Mean) > 0.051;
    }

    private bool Merge(out Reading reading, out bool weatherAlone)
    {
        Cursor? earliest = Earliest();
        while (_opened < _plans.Count && (earliest is null || _plans[_opened].FirstStamp <= earliest.Next.End + _plans[_opened].StepSeconds))
        {
            FilePlan plan = _plans[_opened++];
            _open.Add(new Cursor(plan, new Sequencer(plan, _report)));
            Advance(_open[^1]);
            earliest = Earliest();
        }

        weatherAlone = earliest?.Plan.HasIrradiance == false;
        if (earliest is null)
        {
            reading = default;
            return false;
        }

        reading = earliest.Next;
        Advance(earliest);
        for (int i = 0; i < _open.Count; i++)
        {
            Cursor other = _open[i];
            while (other != earliest && other.Next.End - other.Next.StepSeconds + (other.Next.StepSeconds / 10) < reading.End)
            {
                Absorb(ref reading, other, sameFile: other.Plan.File == earliest.Plan.File);
                weatherAlone &= !other.Plan.HasIrradiance;
                if (!Advance(other))
                {
                    i--;
                    break;
                }
            }
        }

        return true;
    }

    private Cursor? Earliest()
    {
        Cursor? earliest = null;
        for (int i = 0; i < _open.Count; i++)
        {
            earliest = earliest is null || _open[i].Next.End < earliest.Next.End ? _open[i] : earliest;
        }

        return earliest;
    }

    private bool Advance(Cursor cursor)
    {
        if (cursor.Sequencer.Read(out cursor.Next))
        {
            return true;
        }

        cursor.Repeats.Flush(cursor.Plan.File.Name, _report);
        cursor.Conflicts.Flush(cursor.Plan.File.Name, _report);
        cursor.Sequencer.Dispose();
        _open.Remove(cursor);
        _closedBytes += cursor.Plan.File.Length;
        return false;
    }

    private void Finish()
    {
        if (!_anyWanted && _firstEnd is { } first)
        {
            throw new InputException($"{_source}: no row is within --from and --to. The rows run from {Tally.Format(first)} to {Tally.Format(_lastEnd)}.");
        }

        if (!_anyValue)
        {
            throw new InputException($"{_source}: every value of GHI, DHI and DNI is missing, so it holds no irradiance. Check --columns and --sensitivity.");
        }

        if (!_finished)
        {
            _finished = true;
            _sunCheck?.Finish();
        }
    }

    private sealed class Cursor(FilePlan plan, Sequencer sequencer)
    {
        public Reading Next;

        public FilePlan Plan => plan;

        public Sequencer Sequencer => sequencer;

        public Tally Repeats { get; } = new(FindingKind.SkippedRows, "skipped # that repeat rows of another file.");

        public Tally Conflicts { get; } = new(FindingKind.SkippedRows, "skipped # for whose time another file has other values. Check that the files are of one station.");
    }
}
