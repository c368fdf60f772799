using System.CommandLine;
using System.Diagnostics;
using Microsoft.Data.Sqlite;
using MQTTnet;
using MQTTnet.Protocol;
using SolarEdge.Benchmarks.Desktop;
using SolarEdge.Data.Collecting;
using SolarEdge.Testing;

namespace SolarEdge.Benchmarks.Collect;

/// <summary>
/// Queues a network's backlog in Mosquitto, in one session for each contestant, and times each from its start to its last commit.
/// The databases sync every commit to the disk of the temporary folder.
/// </summary>
internal sealed class CollectBenchmark : IDisposable
{
    private const string StoredKeys = """
        SELECT 'solaredge/' || station || '/' || topic || ' ' || store || ' ' || seq FROM (
            SELECT station, 'minute' AS topic, store, seq FROM minutes UNION ALL SELECT station, 'hour', store, seq FROM hours
            UNION ALL SELECT station, 'day', store, seq FROM days UNION ALL SELECT station, 'event', store, seq FROM events) AS records WHERE store <> 1
        """;

    private readonly Mosquitto _broker = new();
    private readonly Postgres _postgres = new();
    private readonly TempFolder _folder = new();
    private string[] _keys = [];
    private double _baselineSeconds;

    public static Command Create()
    {
        Option<int> stations = new("--stations") { DefaultValueFactory = _ => 1000 };
        Option<int> hours = new("--hours") { Description = "Each station's backlog.", DefaultValueFactory = _ => 2 };
        Option<int[]> history = new("--history")
        {
            Description = "Also drain into databases that hold so many minutes already, and time status on them.",
            AllowMultipleArgumentsPerToken = true,
        };
        Command command = new("collect", "Drain a network's backlog through Mosquitto into SQLite and PostgreSQL. Both servers must be installed.") { stations, hours, history };
        command.SetAction(async (parsed, cancel) =>
        {
            using CollectBenchmark benchmark = new();
            await benchmark.RunAsync(new Backlog(parsed.GetValue(stations), parsed.GetValue(hours)), parsed.GetValue(stations), parsed.GetValue(history) ?? [], cancel);
        });
        return command;
    }

    public void Dispose()
    {
        _broker.Dispose();
        _postgres.Dispose();
        _folder.Dispose();
    }

    private static IEnumerable<string> SqliteKeys(string path)
    {
        using SqliteConnection connection = new(new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ToString());
        connection.Open();
        using SqliteDataReader reader = new SqliteCommand(StoredKeys, connection).ExecuteReader();
        while (reader.Read())
        {
            yield return reader.GetString(0);
        }
    }

    /// <summary>Whole processes, in turn, five times each.</summary>
    private static void TimeStatus((string Name, string Database)[] databases, int stations)
    {
        ProcessCost[] costs = ProcessCost.Medians(5, [.. databases.Select(each => (string[])[ProcessCost.Tool, "status", each.Database, "--silent-after", "86400", "--format", "csv"])]);
        foreach (((string name, _), ProcessCost cost) in databases.Zip(costs))
        {
            Console.WriteLine(cost.Lines == stations + 1 ? "status: " + cost.Row(name) : throw new InvalidDataException($"status on {name} lacks stations."));
        }
    }

    private async Task RunAsync(Backlog backlog, int stations, int[] history, CancellationToken cancel)
    {
        _keys = [.. backlog.Records.Select(record => $"{record.Topic} {record.Whole("store")} {record.Whole("seq")}").Order(StringComparer.Ordinal)];
        string sqlite = _folder.PathOf("solaredge.db");
        string single = _postgres.CreateDatabase();
        string shared = _postgres.CreateDatabase();
        (string Name, string Database, int Minutes)[] filled =
        [
            .. history.Select(minutes => ($"SQLite, {minutes / 1e6} million", _folder.PathOf($"{minutes}.db"), minutes)),
            .. history.Select(minutes => ($"PostgreSQL, {minutes / 1e6} million", _postgres.CreateDatabase(), minutes)),
        ];
        (string Name, string Database, string?[] Members)[] contestants =
        [
            ("SQLite", sqlite, [null]), ("PostgreSQL", single, [null]), ("PostgreSQL, 2 collectors", shared, ["first", "second"]),
            .. filled.Select(each => (each.Name, each.Database, (string?[])[null])),
        ];

        _broker.Start();
        await DiscardAsync(0, cancel);
        foreach ((_, string database, string?[] members) in contestants)
        {
            await Task.WhenAll(members.Select(member => new Collector(Options(database, member, TimeSpan.Zero)).RunAsync(cancel)));
        }

        foreach ((_, string database, int minutes) in filled)
        {
            FilledDatabase.Fill(database, stations, minutes / stations, backlog.Records.Last(record => record.Level == "minute"));
        }

        TimeStatus([.. filled.Select(each => (each.Name, each.Database))], stations);
        await backlog.PublishAsync(_broker.Port);
        Console.WriteLine($"{_keys.Length} records of {backlog.Records.Average(record => record.Payload.Length):F0} bytes on average; {Environment.ProcessorCount} processors");
        Console.WriteLine($"{"",-26}{"records/s",10}{"of baseline",13}{"own CPU, µs a record",22}{"PostgreSQL's",14}");
        await MeasureAsync("Broker alone (baseline)", () => DiscardAsync(_keys.Length, cancel));
        foreach ((string name, string database, string?[] members) in contestants)
        {
            await MeasureAsync(name, () => DrainAsync(database, members, cancel));
            IEnumerable<string> stored = File.Exists(database) ? SqliteKeys(database) : _postgres.Sql(database, StoredKeys).Split('\n');
            if (!stored.Order(StringComparer.Ordinal).SequenceEqual(_keys))
            {
                throw new InvalidDataException($"{name} does not hold each record exactly once.");
            }
        }

        Console.WriteLine("Each database holds each record exactly once.");
    }

    private async Task MeasureAsync(string name, Func<Task> drain)
    {
        GC.Collect();
        TimeSpan cpu = Environment.CpuUsage.TotalTime;
        double serverCpu = _postgres.EndedCpuSeconds;
        Stopwatch watch = Stopwatch.StartNew();
        await drain();
        double seconds = watch.Elapsed.TotalSeconds;
        cpu = Environment.CpuUsage.TotalTime - cpu;

        // The server counts a connection's time once its process has gone.
        await Task.Delay(2000);
        serverCpu = _postgres.EndedCpuSeconds - serverCpu;
        _baselineSeconds = _baselineSeconds > 0 ? _baselineSeconds : seconds;
        Console.WriteLine($"{name,-26}{_keys.Length / seconds,10:F0}{_baselineSeconds / seconds,13:F2}{cpu.TotalMicroseconds / _keys.Length,22:F0}{serverCpu * 1e6 / _keys.Length,14:F0}");
    }

    // The idle limit ends a run that has lost records, so that the check can report it.
    private CollectorOptions Options(string database, string? member, TimeSpan? stopAfter) => new()
    {
        Broker = _broker.Url,
        Database = database,
        ClientId = member,
        ShareGroup = member is null ? null : "network",
        StopAfter = stopAfter,
        StopWhenIdle = TimeSpan.FromSeconds(30),
    };

    private async Task DrainAsync(string database, string?[] members, CancellationToken cancel)
    {
        using CancellationTokenSource done = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        long[] stored = new long[members.Length];
        await Task.WhenAll(members.Select((member, index) => Task.Run(() => new Collector(Options(database, member, null))
        {
            Warned = Console.Error.WriteLine,
            Progressed = totals =>
            {
                Interlocked.Exchange(ref stored[index], totals.Stored);
                if (stored.Sum() >= _keys.Length)
                {
                    done.Cancel();
                }
            },
        }.RunAsync(done.Token))));
    }

    /// <summary>A subscriber that acknowledges at once and stores nothing.</summary>
    private async Task DiscardAsync(int count, CancellationToken cancel)
    {
        using IMqttClient client = new MqttClientFactory().CreateMqttClient();
        TaskCompletionSource done = new(TaskCreationOptions.RunContinuationsAsynchronously);
        int received = 0;
        client.ApplicationMessageReceivedAsync += _ =>
        {
            if (++received == count)
            {
                done.SetResult();
            }

            return Task.CompletedTask;
        };
        MqttClientOptions options = new MqttClientOptionsBuilder()
            .WithTcpServer("127.0.0.1", _broker.Port).WithClientId("baseline").WithCleanStart(false).WithSessionExpiryInterval(3600).WithReceiveMaximum(8192).Build();
        ((MqttClientTcpOptions)options.ChannelOptions).BufferSize = 1 << 20;
        await client.ConnectAsync(options, cancel);
        await client.SubscribeAsync("solaredge/#", MqttQualityOfServiceLevel.AtLeastOnce, cancel);
        await (count == 0 ? Task.CompletedTask : done.Task.WaitAsync(cancel));
    }
}
