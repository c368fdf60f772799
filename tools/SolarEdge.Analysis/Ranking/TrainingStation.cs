using SolarEdge.Solar;

namespace SolarEdge.Analysis;

/// <summary>A station on whose record <c>flicker</c> is trained.</summary>
/// <param name="Name">The place.</param>
/// <param name="File">The record's file.</param>
/// <param name="Site">Where it is.</param>
public sealed record TrainingStation(string Name, string File, Site Site)
{
    // About 5 km.
    private const double SamePlaceDegrees = 0.05;

    /// <summary>All of them, in the order in which the training takes them.</summary>
    public static IReadOnlyList<TrainingStation> All { get; } =
    [
        new("Lyngby", "lyngby_2016_1min.csv.gz", new Site(55.79064, 12.52505, 50)),
        new("Qiqihar", "qiqihar_2024_1min.csv.gz", new Site(47.796, 124.485, 170)),
        new("Cachoeira Paulista", "cachoeira_2017_1min.csv.gz", new Site(-22.6896, -45.0062, 574)),
        new("Bismarck", "bismarck_2019-04_1min.csv.gz", new Site(46.77179, -100.75955, 503)),
        new("Madison", "madison_2019-04_1min.csv.gz", new Site(43.0725, -89.41133, 271)),
        new("Salt Lake City", "saltlake_2019-04_1min.csv.gz", new Site(40.7722, -111.95495, 1288)),
        new("Seattle", "seattle_2019-04_1min.csv.gz", new Site(47.68685, -122.25667, 20)),
        new("Albuquerque", "albuquerque_2019-04_1min.csv.gz", new Site(35.03796, -106.62211, 1617)),
    ];

    internal static TrainingStation? At(Site site) => All.FirstOrDefault(station =>
        Math.Abs(station.Site.Latitude - site.Latitude) < SamePlaceDegrees && Math.Abs(station.Site.Longitude - site.Longitude) < SamePlaceDegrees);
}
