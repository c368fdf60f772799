using SolarEdge.Logger;
using SolarEdge.Solar;

namespace SolarEdge.Analysis;

/// <summary>A minute record as it was measured, with what is known against it.</summary>
internal struct Sample
{
    public Step Step;
    public float Zenith;

    /// <summary>The diffuse fraction by the station's model.</summary>
    public float Kd;

    public RecordFlags Flags;
    public QualityTests Tested;
    public QualityTests Failed;

    /// <summary>The faults that would explain it. That is no proof, but next to one of them it is enough.</summary>
    public StationFaults Hints;

    /// <summary>What is wrong with each value, as far as this sample shows it.</summary>
    public Trio<Flaw> Flaws;

    public Sample(Record minute, SunInterval sun)
    {
        (Step.End, Step.Seconds, Step.Mu, Step.DniExtra) = (minute.Time, minute.Seconds, (float)sun.MeanCosZenith, (float)sun.DniExtra);
        (Step.Temperature, Step.Humidity) = ((float)minute.Get(Field.TempAir), (float)minute.Get(Field.RelativeHumidity));
        for (int channel = 0; channel < Trio.Count; channel++)
        {
            double band = channel == Trio.Dhi && minute.Has(Field.DhiCorrection) ? minute.Get(Field.DhiCorrection) : 1;
            double value = band * minute.Get(Fields.OfChannel(Field.Ghi, channel));
            Step.Set(channel, value, double.IsNaN(value) ? Origins.Missing : Origins.Measured);
        }

        (Zenith, Flags) = ((float)sun.Zenith, minute.Flags);
        (Tested, Failed) = ((QualityTests)minute.Get(Field.QcTested), (QualityTests)minute.Get(Field.QcFailed));

        // A model that needs the weather has no estimate without it.
        Kd = (float)(minute.Has(Field.DiffuseFractionModel) ? minute.Get(Field.DiffuseFractionModel)
            : minute.Has(Field.Kt) ? DiffuseModels.Evora(minute.Get(Field.Kt), daily: false)
            : 1);
    }

    /// <summary>The DNI that the model makes of GHI.</summary>
    public readonly double ModelledDni => Components.ModelledDni(Step.Ghi, Kd, Step.Mu);
}

/// <summary>Why the screen dropped a value. Of two reasons, the later one here says more.</summary>
internal enum Flaw : byte
{
    None,
    Disagreeing,
    Impossible,
    Cleaning,
    Stuck,
    Floating,
    Dead,
    Swapped,
    Untracked,
    Unshaded,
}
