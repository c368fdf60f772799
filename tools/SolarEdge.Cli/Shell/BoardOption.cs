using System.CommandLine;
using SolarEdge.Data;
using SolarEdge.Logger;
using SolarEdge.Simulator;

namespace SolarEdge.Cli.Shell;

/// <summary><c>--board</c>: a board that the tool carries, or the user's own <c>board.conf</c>.</summary>
internal static class BoardOption
{
    public static Option<string> Create(string remark = "") => Options.Text("--board", "name|file", $"{string.Join(", ", Boards.Names)}, or a board.conf.{remark}");

    /// <summary>The board's settings, and their file if they are the user's own.</summary>
    public static (StationSettings Settings, string? Path) Load(string board)
    {
        if (Boards.Find(board) is { } carried)
        {
            return (carried, null);
        }

        string path = Directory.Exists(board) ? Path.Combine(board, "board.conf") : board;
        return File.Exists(path)
            ? (SettingsOption.Load(path), path)
            : throw new InputException($"--board: '{board}' is neither a board nor a file. The boards are {string.Join(", ", Boards.Names)}.");
    }
}
