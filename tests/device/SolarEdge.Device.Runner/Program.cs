using System.CommandLine;
using SolarEdge.Device;

Option<string> interpreter = Installed("--nanoclr", "NANOCLR", "The interpreter's executable.");
Option<string> processor = Installed("--metadata-processor", "NANO_METADATA_PROCESSOR", "The metadata processor's executable.");
Option<string> framework = Installed("--test-framework", "NANO_TEST_FRAMEWORK", "The lib folder of nanoFramework.TestFramework.");
Option<string> only = new("--only") { Description = "Run one of the two checks." };
only.AcceptOnlyFromAmong("tests", "day");
Option<int> timeout = new("--timeout") { Description = "Seconds that each run of a tool may take.", DefaultValueFactory = _ => 1800 };

RootCommand command = new("Runs the tests of lib/ and a simulated day on an installed nanoCLR.") { interpreter, processor, framework, only, timeout };
command.SetAction(Run);
ParseResult parsed = command.Parse(args);
return parsed.Errors.Count > 0 ? Refuse(parsed.Errors[0].Message) : parsed.Invoke();

int Run(ParseResult options)
{
    if (FindWrongInput(options) is string wrong)
    {
        return Refuse(wrong);
    }

    Toolchain tools = new(options.GetRequiredValue(interpreter), options.GetRequiredValue(processor), TimeSpan.FromSeconds(options.GetValue(timeout)));
    bool testsPass = options.GetValue(only) == "day" || Report(() => TestRun.Run(tools, options.GetRequiredValue(framework)));
    bool dayPasses = options.GetValue(only) == "tests" || Report(() => DayRun.Run(tools));
    return testsPass && dayPasses ? 0 : 1;
}

string? FindWrongInput(ParseResult options)
{
    foreach (Option<string> option in new[] { interpreter, processor, framework })
    {
        string path = options.GetRequiredValue(option);
        if (path.Length == 0)
        {
            return $"{option.Name} is not given. {option.Description}";
        }

        IEnumerable<string> files = option == framework ? TestRun.FrameworkFiles.Select(file => Path.Combine(path, file)) : [path];
        if (files.FirstOrDefault(file => !File.Exists(file)) is string absent)
        {
            return $"{option.Name}: there is no file {absent}. {option.Description}";
        }
    }

    return options.GetValue(timeout) is < 1 or > 86_400 ? "--timeout must be from 1 to 86400 seconds." : null;
}

static Option<string> Installed(string name, string variable, string description) => new(name)
{
    Description = $"{description} Or set {variable}.",
    DefaultValueFactory = _ => Environment.GetEnvironmentVariable(variable) ?? string.Empty,
};

static int Refuse(string message)
{
    Console.Error.WriteLine(message);
    return 2;
}

static bool Report(Func<Verdict> check)
{
    try
    {
        Verdict verdict = check();
        foreach (string line in verdict.Problems.Append(verdict.Summary))
        {
            Console.WriteLine(line);
        }

        return verdict.Problems.Count == 0;
    }
    catch (RunException exception)
    {
        Console.Error.WriteLine(exception.Message);
        return false;
    }
}
