using System.CommandLine;

namespace SolarEdge.Cli.Shell;

/// <summary>A command whose help ends with examples: whole command lines that start with <c>solaredge</c>.</summary>
internal sealed class ToolCommand(string name, string description, params string[] examples) : Command(name, description)
{
    public IReadOnlyList<string> Examples => examples;
}
