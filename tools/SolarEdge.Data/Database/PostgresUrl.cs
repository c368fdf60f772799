using System.Web;
using Npgsql;

namespace SolarEdge.Data.Database;

/// <summary>Reads <c>postgresql://USER@HOST:PORT/DATABASE?sslmode=...</c>. No error repeats the URL, which might hold a password.</summary>
internal sealed class PostgresUrl
{
    public const string PasswordAdvice = "Give the password in PGPASSWORD or in a password file (~/.pgpass, PGPASSFILE).";

    public PostgresUrl(string text)
    {
        if (Urls.HoldsPassword(text))
        {
            throw new InputException($"The database URL holds a password, which other users could see. {PasswordAdvice}");
        }

        // libpq allows an empty host, for the local socket; Uri does not.
        bool hostless = text.Contains(":///", StringComparison.Ordinal) || text.Contains("@/", StringComparison.Ordinal);
        if (!Uri.TryCreate(hostless ? text.Insert(text.IndexOf('/', text.IndexOf("//", StringComparison.Ordinal) + 2), "localhost") : text, UriKind.Absolute, out Uri? url)
            || url.Host.Length == 0 || url.Port == 0 || url.AbsolutePath.Length < 2)
        {
            throw new InputException("The database URL is not of the form postgresql://USER@HOST:PORT/DATABASE.");
        }

        NpgsqlConnectionStringBuilder settings = new()
        {
            Host = url.IdnHost,
            Port = url.Port > 0 ? url.Port : NpgsqlConnection.DefaultPort,
            Database = Uri.UnescapeDataString(url.AbsolutePath[1..]),
            Username = url.UserInfo.Length > 0 ? Uri.UnescapeDataString(url.UserInfo) : null,
            ApplicationName = "solaredge",
            CommandTimeout = 120,
            Pooling = false,

            // The probe for Kerberos prints to standard error where its library is missing.
            GssEncryptionMode = GssEncryptionMode.Disable,
        };
        var query = HttpUtility.ParseQueryString(url.Query);
        foreach (string? key in query.AllKeys)
        {
            Apply(settings, key, query[key]!);
        }

        ConnectionString = settings.ToString();
        Name = FormattableString.Invariant($"postgresql://{settings.Host}:{settings.Port}/{settings.Database}");
    }

    public string Name { get; }

    public string ConnectionString { get; }

    private static void Apply(NpgsqlConnectionStringBuilder settings, string? key, string value)
    {
        switch (key)
        {
            case "host":
                settings.Host = value;
                break;
            case "user":
                settings.Username = value;
                break;
            case "sslmode":
                settings.SslMode = value switch
                {
                    "disable" => SslMode.Disable,
                    "allow" => SslMode.Allow,
                    "prefer" => SslMode.Prefer,
                    "require" => SslMode.Require,
                    "verify-ca" => SslMode.VerifyCA,
                    "verify-full" => SslMode.VerifyFull,
                    _ => throw new InputException("In the database URL, sslmode takes disable, allow, prefer, require, verify-ca or verify-full."),
                };
                break;
            case "sslrootcert":
                settings.RootCertificate = value;
                break;
            case "sslcert":
                settings.SslCertificate = value;
                break;
            case "sslkey":
                settings.SslKey = value;
                break;
            default:
                throw new InputException("The database URL has an unknown parameter. It takes host, user, sslmode, sslrootcert, sslcert and sslkey.");
        }
    }
}
