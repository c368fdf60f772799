using SolarEdge.Training;

try
{
    switch (args)
    {
        case ["train", string folder, string output]:
            File.WriteAllText(output, new Course(folder).Source());
            return 0;
        case ["score", string folder]:
            Score(new Course(folder));
            return 0;
        default:
            Console.Error.WriteLine("train FOLDER FILE   Train flicker on the records in FOLDER, and write its source to FILE.");
            Console.Error.WriteLine("score FOLDER        Score each station with a network that was trained without it.");
            return 2;
    }
}
catch (Exception e) when (e is IOException or InvalidDataException or UnauthorizedAccessException)
{
    Console.Error.WriteLine(e.Message);
    return 2;
}

// Ratios are to Engerer2's RMSE for minutes and to BRL's for hours. The DNI columns are RMS errors in percent of the mean.
static void Score(Course course)
{
    Console.WriteLine("station,days,minute,minute_ratio,hour,hour_ratio,day,noisy_ratio,gain_ratio,learned_ratio,dni_minute,dni_hour,dni_day,dni_month,dni_worst_month,months");
    List<double> months = [];
    foreach (Series station in course.Stations)
    {
        Exam exam = new(station, course.Without(station));
        Scores s = exam.Plain;
        months.AddRange(s.MonthErrors);
        Console.WriteLine(
            $"{station.Station.Name},{s.Days.Count},{s.Minutes.Rmse:F4},{s.MinuteRatio:F3},{s.Hours.Rmse:F4},{s.HourRatio:F3},{s.Days.Rmse:F4},"
            + $"{exam.NoisyRatio:F3},{exam.GainRatio:F3},{exam.LearnedRatio():F3},"
            + $"{100 * s.MinuteDni.NormalisedRmse:F1},{100 * s.HourDni.NormalisedRmse:F1},{100 * s.DayDni.NormalisedRmse:F1},{Months([.. s.MonthErrors])}");
    }

    Console.WriteLine($"all,,,,,,,,,,,,,{Months(months)}");
}

static string Months(List<double> errors) => errors.Count == 0 ? ",,0" : $"{100 * Scores.Rms(errors):F2},{100 * errors.MaxBy(Math.Abs):F1},{errors.Count}";
