using System;
using System.IO;
using nanoFramework.System.IO.FileSystem;
using SolarEdge.Logger.Hardware;

namespace SolarEdge.Firmware;

/// <summary>An SD card on SPI, mounted when first needed and again after any failure. The caller keeps other threads out.</summary>
internal sealed class CardSlot
{
    public const string Root = "D:\\";

    // An attempt on an empty slot blocks every thread until the driver gives up.
    private const int RetryMs = 30_000;

    private readonly string _marker = Root + "logger.txt";
    private readonly SDCard _card;
    private readonly IClock _clock;
    private bool _mounted;
    private int _triedAtMs;

    public CardSlot(int selectPin, IClock clock)
    {
        _card = new SDCard(new SDCardSpiParameters { spiBus = 1, chipSelectPin = (uint)selectPin }, null);
        _clock = clock;
        _triedAtMs = clock.Milliseconds - RetryMs;
    }

    /// <summary>Whether the card can be used. It throws if an attempt to mount it fails.</summary>
    [NotInlined]
    public bool Mount()
    {
        int sinceMs = _clock.Milliseconds - _triedAtMs;
        if (_mounted || (sinceMs >= 0 && sinceMs < RetryMs))
        {
            return _mounted;
        }

        if (_card.IsMounted)
        {
            _card.Unmount();
        }

        _card.Mount();
        new FileStream(_marker, FileMode.Append, FileAccess.Write).Close();
        _triedAtMs += sinceMs;
        return _mounted = true;
    }

    /// <summary>
    /// Throws unless the card still answers. The file system takes a card that has gone for an empty one, which the logger
    /// would take for a wiped journal; so an absence counts only while a file that is always there can be opened.
    /// </summary>
    [NotInlined]
    public void Confirm()
    {
        new FileStream(_marker, FileMode.Open, FileAccess.Read).Close();
    }

    /// <summary>Has the card mounted afresh before its next use.</summary>
    [NotInlined]
    public void Failed()
    {
        // An attempt to mount counts only here or when it succeeds, so that one which a full heap cut short is repeated at once.
        _triedAtMs = _mounted ? _triedAtMs : _clock.Milliseconds;
        _mounted = false;
    }
}
