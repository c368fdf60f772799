using System.CommandLine;
using SolarEdge.Data;
using SolarEdge.Data.Database;

namespace SolarEdge.Cli.Collect;

/// <summary>The argument that names a database which a collector has written.</summary>
internal static class DatabaseArgument
{
    public static Argument<string> AddTo(Command command)
    {
        Argument<string> database = new("DATABASE") { Description = "A collector's SQLite file, or postgresql://USER@HOST/DATABASE." };
        command.Arguments.Add(database);
        return database;
    }

    public static string Read(ParseResult parsed, Argument<string> database)
    {
        string location = parsed.GetRequiredValue(database);
        return CollectorDatabase.Recognises(location) || File.Exists(location)
            ? location
            : throw new InputException($"{CollectorDatabase.NameOf(location)}: no such file. Name a database that 'solaredge collect' has written.");
    }
}
