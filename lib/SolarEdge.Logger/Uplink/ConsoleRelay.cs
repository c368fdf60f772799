using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>The remote console's messages between the uplink and the console task, one at a time each way.</summary>
internal sealed class ConsoleRelay
{
    /// <summary>The uplink posts only while this is empty.</summary>
    public readonly Mailbox Requests = new();

    /// <summary>The console posts only while this is empty, which it is again once the broker has acknowledged the letter.</summary>
    public readonly Mailbox Replies = new();

    // Looking for messages is costly, so it is done often only for a minute after the last one.
    private const int BusyMs = 50;
    private const int BusySteps = 1200;

    private int _busySteps;

    /// <summary>Takes a request, if there is room for it. Returns the reply that waits, or null.</summary>
    [NotInlined]
    public byte[]? Exchange(INetwork network)
    {
        byte[]? request = Requests.Letter == null && network is IConsoleFeed feed ? feed.TakeConsoleMessage() : null;
        if (request != null)
        {
            Requests.Post(request);
        }

        byte[]? reply = (byte[]?)Replies.Letter;
        _busySteps = request != null || reply != null ? BusySteps : _busySteps > 0 ? _busySteps - 1 : 0;
        return reply;
    }

    /// <summary>Shortens the uplink's wait while someone is at the console.</summary>
    public int Hasten(int waitMs) => _busySteps > 0 && waitMs > BusyMs ? BusyMs : waitMs;
}
