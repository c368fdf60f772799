using System.CommandLine;
using SolarEdge.Benchmarks.Collect;
using SolarEdge.Benchmarks.Desktop;

RootCommand root = new("Measures SolarEdge beside a baseline in the same run.")
{
    ReplayBenchmark.Create(),
    SimulateBenchmark.Create(),
    CollectBenchmark.Create(),
};
return await root.Parse(args).InvokeAsync();
