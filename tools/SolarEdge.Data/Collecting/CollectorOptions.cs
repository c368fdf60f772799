using SolarEdge.Data.Network;

namespace SolarEdge.Data.Collecting;

/// <summary>What a <see cref="Collector"/> connects to and when it stops. It is not a record, whose text would show the password.</summary>
public sealed class CollectorOptions
{
    /// <summary>The default of <see cref="GapWaitSeconds"/>.</summary>
    public const int DefaultGapWaitSeconds = 60;

    /// <summary><c>mqtt://HOST[:PORT]</c>, or <c>mqtts://</c> for TLS. The broker must speak MQTT 5.</summary>
    public required string Broker { get; init; }

    /// <summary>A SQLite file's path, or a PostgreSQL URL.</summary>
    public required string Database { get; init; }

    /// <summary>The login at the broker.</summary>
    public string? User { get; init; }

    /// <summary>Its password.</summary>
    public string? Password { get; init; }

    /// <summary>A PEM file of the authorities to trust, instead of the system's.</summary>
    public string? AuthorityFile { get; init; }

    /// <summary>A PEM file with a client certificate.</summary>
    public string? CertificateFile { get; init; }

    /// <summary>A PEM file with that certificate's unencrypted key, unless the certificate's file holds it.</summary>
    public string? KeyFile { get; init; }

    /// <summary>The name of the session in which the broker keeps messages for this collector. By default it follows from the database.</summary>
    public string? ClientId { get; init; }

    /// <summary>The name of a subscription to share with other collectors. Each then needs its own <see cref="ClientId"/>.</summary>
    public string? ShareGroup { get; init; }

    /// <summary>How long a gap must last before the station is asked.</summary>
    public int GapWaitSeconds { get; init; } = DefaultGapWaitSeconds;

    /// <summary><c>HOST:PORT</c> on which to serve Prometheus metrics. Without it, nothing listens.</summary>
    public string? Metrics { get; init; }

    /// <summary>Where attention begins in the metrics.</summary>
    public StatusLimits Limits { get; init; } = new();

    /// <summary>Stops after this long.</summary>
    public TimeSpan? StopAfter { get; init; }

    /// <summary>Stops once it has been connected this long without a record.</summary>
    public TimeSpan? StopWhenIdle { get; init; }
}
