using SolarEdge.Solar;

namespace SolarEdge.Logger;

/// <summary>Takes a minute's samples on their way: statistics, the analysis's first look, and a record for the writer.</summary>
internal sealed class MinuteCloser
{
    private readonly Instruments _instruments;
    private readonly MinuteAnalyser _analyser;
    private readonly MinuteWriter _writer;
    private readonly Statistics _readings = new();
    private int _samplesWanted;

    public MinuteCloser(Instruments instruments, MinuteAnalyser analyser, MinuteWriter writer)
    {
        _instruments = instruments;
        _analyser = analyser;
        _writer = writer;
        for (int channel = 0; channel < Channels.Count; channel++)
        {
            if (instruments.Radiometers[channel].Sensor is { TestsForStuck: false } sensor)
            {
                analyser.Judge.WatchSamples(channel, noisy: !sensor.IsDigital);
            }
        }
    }

    public StationFaults Alerts => _analyser.Judge.Alerts;

    public void Adopt(Setup setup)
    {
        _samplesWanted = Channel.Slots / setup.SampleInterval;
        _analyser.Use(setup.Models, setup.Learning?.Learner);
        for (int channel = 0; channel < Channels.Count; channel++)
        {
            _instruments.Radiometers[channel].Use(setup.Calibrations[channel]);
        }
    }

    /// <param name="end">The minute's stamp.</param>
    /// <param name="dated">Whether that is a time, and not an uptime.</param>
    /// <param name="firstSecond">The second of the minute at which the first slot lies; later than 0 after a clock step.</param>
    /// <param name="flags">What the sampler knows of the minute.</param>
    public void Close(long end, bool dated, int firstSecond, RecordFlags flags)
    {
        Record minute = _writer.Begin(end);
        minute.Flags = flags;
        bool attempted = false;
        for (int channel = 0; channel < Channels.Count; channel++)
        {
            attempted |= _instruments.Radiometers[channel].Calibration != null && AddChannel(channel, minute, dated, firstSecond);
        }

        if (_instruments.HasAir)
        {
            minute.Set(Field.TempAir, _instruments.Air!.Celsius);
            minute.Set(Field.RelativeHumidity, _instruments.Air.HumidityPercent);
        }

        if (attempted)
        {
            _writer.End(dated);
        }
    }

    // Returns whether any sample was attempted.
    private bool AddChannel(int index, Record minute, bool dated, int firstSecond)
    {
        _instruments.Radiometers[index].Summarise(Channel.Slots - firstSecond, _readings);
        _readings.Write(minute, index, _samplesWanted);
        long since = _analyser.Judge.Screen(index, _readings, minute, dated);
        if (index == Channels.Ghi && _readings.Count is > 0 and < Channel.Slots)
        {
            minute.SetWhole(Hidden.SampleShift, (int)(firstSecond + _readings.MeanSecond - 30));
        }

        if (_readings.Attempted > 0)
        {
            _instruments.Note(index, _readings, since);
        }

        return _readings.Attempted > 0;
    }
}
