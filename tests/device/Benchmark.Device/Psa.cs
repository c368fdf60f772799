using System;

namespace SolarEdge.Device;

/// <summary>The baseline: one sun position by Blanco-Muriel et al. (2001), as a textbook would write it.</summary>
internal sealed class Psa
{
    public double Zenith;
    public double Azimuth;

    private const double Pi = 3.141592653589793;
    private const double Radians = Pi / 180;

    public void Compute(double unixSeconds, double latitude, double longitude)
    {
        double n = unixSeconds / 86400 - 10957.5;
        double hours = unixSeconds % 86400 / 3600;
        double omega = 2.1429 - 0.0010394594 * n;
        double meanLongitude = 4.8950630 + 0.017202791698 * n;
        double anomaly = 6.2400600 + 0.0172019699 * n;
        double l = meanLongitude + 0.03341607 * Math.Sin(anomaly) + 0.00034894 * Math.Sin(2 * anomaly) - 0.0001134 - 0.0000203 * Math.Sin(omega);
        double obliquity = 0.4090928 - 6.2140e-9 * n + 0.0000396 * Math.Cos(omega);

        double sinL = Math.Sin(l);
        double rightAscension = Math.Atan2(Math.Cos(obliquity) * sinL, Math.Cos(l));
        if (rightAscension < 0)
        {
            rightAscension += 2 * Pi;
        }

        double declination = Math.Asin(Math.Sin(obliquity) * sinL);
        double sidereal = 6.6974243242 + 0.0657098283 * n + hours;
        double hourAngle = (15 * sidereal + longitude) * Radians - rightAscension;
        double sinLatitude = Math.Sin(latitude * Radians);
        double cosLatitude = Math.Cos(latitude * Radians);
        double cosHour = Math.Cos(hourAngle);
        double zenith = Math.Acos(cosLatitude * cosHour * Math.Cos(declination) + Math.Sin(declination) * sinLatitude);
        double azimuth = Math.Atan2(-Math.Sin(hourAngle), Math.Tan(declination) * cosLatitude - sinLatitude * cosHour);
        if (azimuth < 0)
        {
            azimuth += 2 * Pi;
        }

        Azimuth = azimuth / Radians;
        Zenith = (zenith + 6371.01 / 149597890 * Math.Sin(zenith)) / Radians;
    }
}
