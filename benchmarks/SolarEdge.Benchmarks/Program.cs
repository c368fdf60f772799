using System.CommandLine;
using SolarEdge.Benchmarks.Collect;

RootCommand root = new("Measures SolarEdge beside a baseline in the same run.")
{
    CollectBenchmark.Create(),
};
return await root.Parse(args).InvokeAsync();
