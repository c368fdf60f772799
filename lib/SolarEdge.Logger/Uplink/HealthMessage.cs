namespace SolarEdge.Logger;

/// <summary>The message on the <c>health</c> topic.</summary>
internal static class HealthMessage
{
    private static readonly Words Keys = new(
        "store|time|uptime_s|restarts|restart_cause|overruns|free_memory|supply_v|clock|clock_age_s|backlog|waiting|overwritten|damaged|"
        + "storage_errors|commands_refused|ghi_errors|dhi_errors|dni_errors");

    private enum Key
    {
        Store,
        Time,
        Uptime,
        Restarts,
        RestartCause,
        Overruns,
        FreeMemory,
        Supply,
        Clock,
        ClockAge,
        Backlog,
        Waiting,
        Overwritten,
        Damaged,
        StorageErrors,
        CommandsRefused,
        GhiErrors,
    }

    public static void Write(TextBuffer text, Identity identity, Parts parts)
    {
        TimeKeeper time = parts.Time;
        Delivery delivery = parts.Delivery;
        long uptimeMs = time.Uptime.NowMs();
        text.Length = 0;
        text.Add(identity.Opening);
        Number(text, Key.Store, parts.Journal.Store);
        if (time.IsTrusted)
        {
            Number(text, Key.Time, (uptimeMs + time.OffsetMs) / 1000);
            Number(text, Key.ClockAge, (uptimeMs - time.SetAtMs) / 1000);
        }

        JsonWriter.Word(text, Keys, (int)Key.Clock, EventText.Sources, (int)time.Source);
        Number(text, Key.Uptime, uptimeMs / 1000);
        Number(text, Key.Restarts, parts.Device.Restarts);
        JsonWriter.Word(text, Keys, (int)Key.RestartCause, EventText.Causes, (int)parts.Restart.Cause);
        Number(text, Key.Overruns, parts.Sampler.Overruns);
        Number(text, Key.FreeMemory, parts.Board.System.FreeMemoryBytes());
        if (parts.Instruments.SupplyMillivolts >= 0)
        {
            JsonWriter.Number(text, Keys, (int)Key.Supply, (parts.Instruments.SupplyMillivolts + 5) / 10, 2);
        }

        Number(text, Key.Backlog, delivery.Backlog - delivery.Unreported);
        Number(text, Key.Waiting, parts.Waiting.Count);
        Number(text, Key.Overwritten, parts.Journal.Cursors.Overwritten + delivery.Unreported);
        Number(text, Key.Damaged, parts.Journal.Cursors.Damaged);
        Number(text, Key.StorageErrors, parts.Journal.Errors);
        Number(text, Key.CommandsRefused, parts.Resends.Refused);
        for (int i = 0; i < Fields.Channels; i++)
        {
            Channel channel = parts.Instruments.Channels[i];
            if (channel.Calibration != null)
            {
                Number(text, Key.GhiErrors + i, channel.Errors);
            }
        }

        text.Add(identity.HealthEnding);
    }

    private static void Number(TextBuffer text, Key key, long value)
    {
        JsonWriter.Number(text, Keys, (int)key, value);
    }
}
