using System.Data.Common;
using System.Diagnostics;
using SolarEdge.Data.Database;
using SolarEdge.Data.Network;

namespace SolarEdge.Data.Collecting;

/// <summary>What a collector has done since it started.</summary>
/// <param name="Stored">New records.</param>
/// <param name="Repeats">Records that were already stored.</param>
/// <param name="SetAside">Messages that went to the <c>rejected</c> table.</param>
/// <param name="Missing">Records in the database's gaps, known once the collector has stopped, unless it did so during an outage.</param>
public readonly record struct CollectorTotals(long Stored, long Repeats, long SetAside, long? Missing);

/// <summary>Stores the records of every station on a broker in a database.</summary>
public sealed class Collector
{
    private const int FreeLines = 20;
    private static readonly TimeSpan FirstRetry = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan LastRetry = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(0.1);

    private readonly CollectorOptions _options;
    private readonly BrokerEndpoint _broker;
    private readonly DatabaseAddress _database;
    private readonly MetricsEndpoint? _endpoint;
    private readonly MessageParser _parser = new();
    private readonly Dictionary<string, TimeSpan> _toldShared = [];
    private readonly Stopwatch _running = new();
    private CollectorMetrics? _metrics;
    private CollectorTotals _totals;
    private long _lines;

    /// <summary>Checks the options, without connecting.</summary>
    /// <exception cref="InputException">An address is malformed, a certificate cannot be read, or options contradict each other.</exception>
    public Collector(CollectorOptions options)
    {
        _options = options;
        _broker = new BrokerEndpoint(options);
        _database = new DatabaseAddress(options.Database);
        _endpoint = options.Metrics is null ? null : new MetricsEndpoint(options.Metrics);
    }

    /// <summary>Gets a line for each connection, each rename and each request to a station.</summary>
    public Action<string>? Noted { get; init; }

    /// <summary>Gets a line for each outage, each message that is set aside, and two loggers under one name.</summary>
    public Action<string>? Warned { get; init; }

    /// <summary>Gets the totals after each commit.</summary>
    public Action<CollectorTotals>? Progressed { get; init; }

    private string Name => _options.ClientId ?? "";

    /// <summary>Collects until it is cancelled or the options stop it. Once it has connected, it outlasts any outage.</summary>
    /// <exception cref="InputException">At the start, a login, a certificate or the database's schema was refused.</exception>
    /// <exception cref="IOException">At the start, the broker or the database could not be reached.</exception>
    public async Task<CollectorTotals> RunAsync(CancellationToken cancel)
    {
        using CancellationTokenSource stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        using IDisposable? server = ServeMetrics();
        TimeSpan retry = FirstRetry;
        string? lastFailure = null;
        while (!stop.IsCancellationRequested)
        {
            Stopwatch attempt = Stopwatch.StartNew();
            try
            {
                // A failure on either side closes both. The backlog then waits at the broker, and not in this process's memory.
                using Db db = _database.OpenForWriting();
                await using BrokerSession session = new(_broker);
                await session.ConnectAsync(Schema.IdOf(db), stop.Token);
                if (!_running.IsRunning)
                {
                    _running.Start();
                    stop.CancelAfter(_options.StopAfter ?? Timeout.InfiniteTimeSpan);
                }

                lastFailure = null;
                Attendance.Arrive(db, Name, Stamps.Now);
                Noted?.Invoke($"Collecting from {_broker.Name} into {_database.Name}.");
                await CollectAsync(db, session, stop.Token);
                break;
            }
            catch (OperationCanceledException) when (stop.IsCancellationRequested)
            {
                break;
            }
            catch (DbException e) when (!_running.IsRunning)
            {
                throw new IOException(Describe(e), e);
            }
            catch (Exception e) when (_running.IsRunning && e is DbException or IOException or InputException)
            {
                if (lastFailure != Describe(e))
                {
                    lastFailure = Describe(e);
                    Warned?.Invoke($"{lastFailure} Trying again.");
                }

                retry = attempt.Elapsed > LastRetry ? FirstRetry : retry;
                await Task.Delay(retry, stop.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                retry = retry * 2 < LastRetry ? retry * 2 : LastRetry;
            }
        }

        return _totals;
    }

    private string Describe(Exception e) => (e is DbException ? $"{_database.Name}: {e.GetBaseException().Message}" : e.Message).TrimEnd('.') + ".";

    private IDisposable? ServeMetrics()
    {
        if (_endpoint is null)
        {
            return null;
        }

        _metrics = new CollectorMetrics(_database, _options.Limits);
        IDisposable server = _endpoint.Serve(_metrics.Registry);
        Noted?.Invoke($"Serving metrics on {_endpoint.Url}");
        return server;
    }

    private async Task CollectAsync(Db db, BrokerSession session, CancellationToken stop)
    {
        GapFinder gaps = new(db, _options.GapWaitSeconds);
        try
        {
            await ListenAsync(db, gaps, session, stop);
            await FollowRenamesAsync(db, session);
        }
        catch (IOException)
        {
            Attendance.Note(db, Name, Stamps.Now, hasLeft: true);
            throw;
        }

        Attendance.Note(db, Name, Stamps.Now, hasLeft: true);
        _totals = _totals with { Missing = gaps.Update(Stamps.Now) };
    }

    private async Task ListenAsync(Db db, GapFinder gaps, BrokerSession session, CancellationToken stop)
    {
        BatchWriter writer = new(db);
        Stopwatch idle = Stopwatch.StartNew();
        Stopwatch sinceSearch = Stopwatch.StartNew();
        bool sawRename = false;
        while (!stop.IsCancellationRequested)
        {
            _metrics?.NoteListening(_totals);
            List<Message> messages = await session.ReceiveAsync(Tick, stop);
            if (messages.Count > 0)
            {
                Batch batch = new();
                messages.ForEach(message => _parser.Add(message, batch));
                BatchResult result = writer.Write(batch, Stamps.Now);
                Count(result);
                await session.AcknowledgeAsync();
                sawRename |= result.Renames.Count > 0;
                if (batch.Rows.Exists(row => row.Layout != TableLayout.Health))
                {
                    idle.Restart();
                }
            }
            else if (idle.Elapsed >= _options.StopWhenIdle)
            {
                break;
            }

            // A rename waits for a lull, since the rest of a backlog may show that another logger has taken the name.
            if (sinceSearch.Elapsed.TotalSeconds >= Math.Min(_options.GapWaitSeconds / 4.0, 15) || (sawRename && messages.Count == 0))
            {
                Attendance.Note(db, Name, Stamps.Now, hasLeft: false);
                await FollowRenamesAsync(db, session);
                await AskAsync(gaps.TakeDue(Stamps.Now), session);
                sinceSearch.Restart();
                sawRename = false;
            }
        }
    }

    private void Count(BatchResult result)
    {
        _totals = new CollectorTotals(_totals.Stored + result.Stored, _totals.Repeats + result.Repeats, _totals.SetAside + result.SetAside.Count, null);
        Progressed?.Invoke(_totals);
        foreach ((Message message, string reason) in result.SetAside)
        {
            Tell(Warned, $"A message on {message.Topic[..Math.Min(message.Topic.Length, 200)]} {reason}. It is in the table 'rejected'.");
        }

        foreach ((Rename rename, _) in result.Renames.Where(answer => !answer.IsTaken))
        {
            Tell(Warned, $"'{rename.Station}' says that it was '{rename.Former}', which never had its store. Its earlier records stay under '{rename.Station}'.");
        }

        // This line has a limit of its own, so that others cannot crowd it out.
        foreach (string name in result.SharedNames.Where(name => _running.Elapsed >= _toldShared.GetValueOrDefault(name)))
        {
            _toldShared[name] = _running.Elapsed + TimeSpan.FromHours(1);
            Warned?.Invoke(StationJudge.SharedNameAdvice(name));
        }
    }

    /// <summary>Clears what a name that was left behind has retained at the broker, which would haunt Home Assistant.</summary>
    private async Task FollowRenamesAsync(Db db, BrokerSession session)
    {
        QuietRenames.Find(db, Stamps.Now);
        foreach ((string former, string present, bool isLeft) in Renames.Uncleared(db))
        {
            foreach (string topic in isLeft ? Topics.Retained(former) : [])
            {
                await session.PublishAsync(topic, "", retain: true);
            }

            Renames.MarkCleared(db, former, isLeft);
            Tell(Noted, $"The logger that was '{former}' is now '{present}'.");
        }
    }

    private async Task AskAsync(List<Gap> gaps, BrokerSession session)
    {
        foreach (Gap gap in gaps)
        {
            // Store 0 stands for messages that named none.
            string store = gap.Store == 0 ? "" : FormattableString.Invariant($",\"store\":{gap.Store}");
            await session.PublishAsync(
                Topics.Command(gap.Station), FormattableString.Invariant($"{{\"table\":\"{gap.Table}\",\"from\":{gap.First},\"to\":{gap.Last}{store}}}"));
            Tell(Noted, FormattableString.Invariant(
                $"Asked '{gap.Station}' for {gap.Table} records {gap.First} to {gap.Last} (request {gap.Requests} of {GapFinder.MaxRequests})."));
        }
    }

    /// <summary>Passes on the first lines and then one a minute, so that a faulty station cannot flood the log.</summary>
    private void Tell(Action<string>? listener, string line)
    {
        if (_lines < FreeLines + _running.Elapsed.TotalMinutes)
        {
            _lines++;
            listener?.Invoke(line);
        }
    }
}
