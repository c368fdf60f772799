namespace SolarEdge.Data.Database;

internal static class Urls
{
    /// <summary>
    /// Whether a URL or a connection string seems to hold a password. It looks at the raw text, because a parser takes
    /// a password with <c>/</c> or <c>#</c> in it for a port or a path, which an error would then print.
    /// </summary>
    public static bool HoldsPassword(string text)
    {
        int scheme = text.IndexOf("://", StringComparison.Ordinal);
        int at = text.LastIndexOf('@');
        return (scheme >= 0 && at > scheme && text.AsSpan(scheme + 3, at - scheme - 3).Contains(':'))
            || text.Contains("password=", StringComparison.OrdinalIgnoreCase);
    }
}
