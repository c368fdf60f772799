namespace SolarEdge.Logger;

/// <summary>Takes a typed line to its command. Each command returns null, or why it was refused.</summary>
internal sealed class Dispatcher
{
    private readonly StatusReport _status;
    private readonly SelfTest _selfTest;
    private readonly SamplerCommands _sampler;
    private readonly TimeCommands _time;
    private readonly SettingsCommands _settings;
    private readonly JournalCommands _journal;
    private readonly Restarter _restarter;

    public Dispatcher(StatusReport status, SelfTest selfTest, SamplerCommands sampler, TimeCommands time, SettingsCommands settings, JournalCommands journal, Restarter restarter)
    {
        _status = status;
        _selfTest = selfTest;
        _sampler = sampler;
        _time = time;
        _settings = settings;
        _journal = journal;
        _restarter = restarter;
    }

    /// <summary>Returns what goes on after a command that takes many steps, or null.</summary>
    public ConsoleJob? Run(string line, Terminal terminal)
    {
        string[] words = Strings.Split(Strings.Lower(line));
        if (words.Length == 0 || words[0][0] is '#' or ';')
        {
            return null;
        }

        // A line pasted from a settings file.
        if ((words[0].IndexOf('=') > 0 || (words.Length > 1 && words[1][0] == '=')) && !Help.IsCommand(words[0]))
        {
            return Run("set " + line, terminal);
        }

        words[0] = Help.Canonical(words[0]);
        ConsoleJob? job = null;
        bool remoteChange = terminal.Access != Access.Serial && !RemoteRights.OnlyLooks(words);
        string? problem = Help.CheckArguments(words[0], words.Length - 1)
            ?? (remoteChange ? RemoteRights.Refusal(words[0], terminal.Access) ?? _journal.CheckRoom() : null);
        problem ??= words[0] switch
        {
            "help" => Help.Show(words, terminal),
            "status" => _status.Write(terminal),
            "test" => _selfTest.Run(terminal),
            "live" => _sampler.WriteLive(terminal),
            "model" => _sampler.WriteModels(terminal),
            "clean" => _sampler.Clean(terminal),
            "bench" => _sampler.Bench(terminal, out job),
            "sun" => _time.Sun(terminal),
            "time" => _time.Time(words, terminal),
            "get" => _settings.Get(words, terminal),
            "set" => _settings.Set(line, terminal),
            "unset" => words.Length < 2 ? Help.UsageOf("unset") : _settings.Change(words[1], null, terminal),
            "discard" => _settings.Discard(terminal),
            "save" => _settings.Save(terminal),
            "note" => _journal.Note(line, terminal),
            "restart" => Restart(terminal, ref job),
            _ => _journal.Run(words, terminal, ref job),
        };
        if (problem != null)
        {
            terminal.Error(problem);
        }
        else if (remoteChange)
        {
            _journal.LogRemote(line);
        }

        return job;
    }

    private string? Restart(Terminal terminal, ref ConsoleJob? job)
    {
        terminal.WriteLine("restarting");
        if (terminal.Access == Access.Serial)
        {
            _restarter.Restart(RestartCause.Console);
        }
        else
        {
            // No greeting will follow to end the reply.
            terminal.Write("> ");
            job = new RestartJob(_restarter);
        }

        return null;
    }
}
