namespace SolarEdge.Solar.Tests;

/// <summary>Shows a learner made-up minutes, whose true diffuse fraction is Engerer2's, or flicker's if that is published, plus a chosen bias.</summary>
internal sealed class Classroom
{
    public readonly SiteLearner Learner;
    public readonly Predictors Minute = new() { Zenith = 50, CosZenith = 0.643, KtClear = 0.75, GhiExtra = 878, GhiClear = 658 };

    private readonly DiffuseModel _published;
    private readonly DiffuseModel _engerer;
    private readonly Dice _dice = new(1);

    public Classroom(int stepSeconds, string published = "engerer2")
    {
        _published = DiffuseModels.Create(published, stepSeconds);
        _engerer = DiffuseModels.Create("engerer2", stepSeconds);
        Learner = new SiteLearner(_published, stepSeconds);
        Minute.Seconds = stepSeconds;
    }

    public double EngererKd => _engerer.DiffuseFraction(Minute);

    public double PublishedKd => _published.DiffuseFraction(Minute);

    public double Show(double kt)
    {
        Minute.Start += Minute.Seconds;
        Minute.Kt = kt;
        Minute.Ghi = kt * Minute.GhiExtra;
        return Learner.Observe(Minute, PublishedKd);
    }

    /// <summary>Teaches hazy minutes, which all belong to one kind of sky.</summary>
    public void Teach(int count, double bias)
    {
        for (int i = 0; i < count; i++)
        {
            Show(_dice.Between(0.6, 0.64));
            Learner.Learn((_published.Name == "flicker" ? PublishedKd : EngererKd) + bias);
            Learner.Work();
        }
    }

    /// <summary>Puts this learner's state into another, in single precision.</summary>
    public void CopyTo(SiteLearner other)
    {
        float[] stored = new float[1];
        for (int i = 0; i < SiteLearner.StateLength; i++)
        {
            stored[0] = (float)Learner.GetState(i);
            other.SetState(i, stored[0]);
        }
    }
}
