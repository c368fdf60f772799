using System.CommandLine;

return new RootCommand("Solar radiometer logger: simulate, replay, analyse and collect.").Parse(args).Invoke();
