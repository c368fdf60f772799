using SolarEdge.Analysis;

namespace SolarEdge.Training;

/// <summary>The stations' lessons, and the networks that come of them.</summary>
internal sealed class Course(string folder)
{
    private const int Seed = 1;

    private readonly Lessons[] _lessons = [.. TrainingStation.All.Select((station, i) => new Lessons(Series.Read(folder, station), (100 * Seed) + i))];

    public IEnumerable<Series> Stations => _lessons.Select(lessons => lessons.Series);

    /// <summary>The text of <c>FlickerNetwork.cs</c>, trained on every station.</summary>
    public string Source()
    {
        Network network = Trainer.Train(_lessons, Seed);
        return NetworkSource.Of(network, Likeness.Of(network, Stations));
    }

    /// <summary>A network that has never seen this station.</summary>
    public Network Without(Series station) => Trainer.Train([.. _lessons.Where(lessons => lessons.Series != station)], Seed);
}
