namespace SolarEdge.Logger;

/// <summary>The Gregorian calendar from 1970 to 2099, in which every fourth year is a leap year. It neither throws nor allocates.</summary>
internal static class Calendar
{
    public const int SecondsPerDay = 86400;

    /// <summary>Unix seconds, or -1 if there is no such time.</summary>
    public static long ToUnixSeconds(int year, int month, int day, int hour, int minute, int second)
    {
        if (year < 1970 || year > 2099 || month < 1 || month > 12 || day < 1 || day > DaysIn(year, month)
            || hour < 0 || hour > 23 || minute < 0 || minute > 59 || second < 0 || second > 59)
        {
            return -1;
        }

        int days = (year - 1970) * 365 + (year - 1969) / 4 + day - 1;
        for (int earlier = 1; earlier < month; earlier++)
        {
            days += DaysIn(year, earlier);
        }

        return (long)days * SecondsPerDay + hour * 3600 + minute * 60 + second;
    }

    public static long RoundToSeconds(long milliseconds) => (milliseconds < 0 ? milliseconds - 500 : milliseconds + 500) / 1000;

    /// <summary>The date as the decimal number yyyymmdd.</summary>
    public static int DateOf(long unixSeconds)
    {
        // Counted from 1968, so that each run of four years begins with its leap year.
        int days = (int)(unixSeconds / SecondsPerDay) + 731;
        int year = 1968 + 4 * (days / 1461);
        int month = 1;
        days %= 1461;
        while (days >= DaysIn(year, month))
        {
            days -= DaysIn(year, month);
            year += month / 12;
            month = month % 12 + 1;
        }

        return year * 10000 + month * 100 + days + 1;
    }

    private static int DaysIn(int year, int month) => month == 2 ? (year % 4 == 0 ? 29 : 28) : month is 4 or 6 or 9 or 11 ? 30 : 31;
}
