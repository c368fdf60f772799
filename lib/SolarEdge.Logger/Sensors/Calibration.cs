using SolarEdge.Solar;

namespace SolarEdge.Logger;

/// <summary>How one channel's counts become W/m².</summary>
internal sealed class Calibration
{
    /// <summary>No sky gives a reading outside these, in W/m².</summary>
    public const int LowestIrradiance = -100, HighestIrradiance = 3000;

    public readonly double PerCount;
    public readonly double AtZero;

    /// <summary>Readings outside these counts are no irradiance: an open input, a wrong sensitivity or a short to the supply.</summary>
    public readonly double LowestCounts;
    public readonly double HighestCounts;

    /// <summary>Thousandths of a µV per W/m², or 0 for a digital radiometer.</summary>
    public readonly int SensitivityThousandths;

    /// <summary>Hundredths of a µV.</summary>
    public readonly int OffsetHundredths;

    /// <summary>Changes with the sensitivity, the offset and the serial number.</summary>
    public readonly int Fingerprint;

    private Calibration(Sensor sensor, double sensitivity, double offset, string serial)
    {
        bool digital = sensor.IsDigital;
        PerCount = digital ? sensor.UnitsPerCount : sensor.UnitsPerCount / sensitivity;
        AtZero = digital ? 0 : (sensor.ZeroMicrovolts - offset) / sensitivity;
        LowestCounts = (LowestIrradiance - AtZero) / PerCount;
        HighestCounts = (HighestIrradiance - AtZero) / PerCount;
        SensitivityThousandths = digital ? 0 : (int)Real.Floor(1000 * sensitivity + 0.5);
        OffsetHundredths = digital ? 0 : (int)Real.Floor(100 * offset + 0.5);
        byte[] identity = Utf8.Encode(TextBuffer.Format(sensitivity, 6) + " " + OffsetHundredths.ToString() + " " + serial);
        Fingerprint = Crc32.Of(identity, 0, identity.Length);
    }

    /// <summary>Null if the channel is off: it has no sensor, or an analogue one with no sensitivity.</summary>
    public static Calibration? From(StationSettings settings, int channel, Sensor? sensor)
    {
        double sensitivity = settings.Number(SettingCatalog.OfChannel(Key.Sensitivity, channel));
        return sensor == null || (!sensor.IsDigital && sensitivity == 0)
            ? null
            : new Calibration(sensor, sensitivity, settings.Number(SettingCatalog.OfChannel(Key.Offset, channel)), settings.Text(SettingCatalog.OfChannel(Key.Serial, channel)));
    }

    /// <summary>The members of its event.</summary>
    public string Describe(int channel, string serial) => JsonWriter.TextMember("channel", Channels.NameOf(channel))
        + (SensitivityThousandths == 0 ? ""
            : JsonWriter.Member("sensitivity", TextBuffer.FormatScaled(SensitivityThousandths, 3)) + JsonWriter.Member("offset", TextBuffer.FormatScaled(OffsetHundredths, 2)))
        + JsonWriter.TextMember("serial", serial);

    public double Irradiance(double counts) => AtZero + PerCount * counts;
}
