using System.Collections;
using SolarEdge.Solar;

namespace SolarEdge.Logger;

/// <summary>
/// All that the sampler needs from the settings that can change while it runs. The console task builds a new one, and the
/// sampler takes it between two minutes, so a change needs no restart and the sampler allocates nothing.
/// </summary>
internal sealed class Setup
{
    public readonly Calibration?[] Calibrations = new Calibration?[Fields.Channels];
    public readonly int SampleInterval;
    public readonly int CleaningMinutes;
    public readonly SiteModels Models;
    public readonly SiteLearner? Learner;
    public readonly MinuteAnalyser Analyser;
    public readonly Summariser Summariser;

    /// <summary>The store in which <see cref="SummaryStart"/> was found; 0 if the journal was not open.</summary>
    public readonly int Store;
    public readonly int SummaryStart;

    /// <summary>Whether the settings have no problem, and name a site and a channel.</summary>
    public readonly bool IsSound;

    public Setup(StationSettings settings, bool hasProblems, Parts parts, Setup? earlier)
    {
        bool measures = false;
        for (int i = 0; i < Fields.Channels; i++)
        {
            Calibrations[i] = Calibration.From(settings, Channel.Names.TextOf(i), parts.Instruments.Channels[i].Sensor);
            measures |= Calibrations[i] != null;
        }

        SampleInterval = settings.GetWhole("sample_interval");
        CleaningMinutes = settings.GetWhole("cleaning_minutes");
        Models = new SiteModels(settings, 60, new ArrayList());
        Learner = Models.MakeLearner(60, earlier?.Learner);
        if (Learner != null && earlier?.Learner == null)
        {
            parts.Learning.Load(Learner);
        }

        Analyser = new MinuteAnalyser(Models, 60, Learner, parts.Events);
        Summariser = new Summariser(Models);
        Store = parts.Journal.IsOpen ? parts.Journal.Store : 0;
        SummaryStart = SummaryWriter.FindStart(parts.Journal);
        IsSound = measures && Models.Site != null && !hasProblems;
    }
}
