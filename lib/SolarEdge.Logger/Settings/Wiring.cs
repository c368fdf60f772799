using System;
using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>Opens the pins and buses that the settings name. What is not set, or cannot be opened, is null, and the reason becomes a problem.</summary>
internal sealed class Wiring
{
    private readonly IBoard _board;
    private readonly SettingsStore _store;
    private readonly StationSettings _settings;

    public Wiring(IBoard board, SettingsStore store)
    {
        _board = board;
        _store = store;
        _settings = store.Current;
    }

    /// <summary>The console, on the chip's own pins if those in the settings cannot be used.</summary>
    [NotInlined] public ISerialPort? OpenConsole() => (ISerialPort?)(Open(Key.ConsoleRx, Key.ConsoleRx, Key.ConsoleTx) ?? Open(Key.ConsoleBaud, Key.ConsoleBaud, Key.ConsoleBaud));

    [NotInlined] public IOutputPin? OpenOutput(Key pin) => (IOutputPin?)Open(pin, pin, pin);

    [NotInlined] public IButton? OpenButton(Key pin) => (IButton?)Open(pin, pin, pin);

    public IAnalogInput? OpenAnalog(Key pin) => (IAnalogInput?)Open(pin, pin, pin);

    /// <summary>The chip that a setting chooses, unless its choice is none.</summary>
    [NotInlined] public II2cDevice? OpenI2c(Key part, int address) => Whole(part) == 0 ? null : (II2cDevice?)Open(part, Key.I2cSda, Key.I2cScl, address);

    [NotInlined] public ISerialPort? OpenRs485() => (ISerialPort?)Open(Key.Rs485Rx, Key.Rs485Rx, Key.Rs485Enable);

    [NotInlined] public IStorage? OpenCard() => Whole(Key.Storage) == 0 ? null : (IStorage?)Open(Key.Storage, Key.SdClock, Key.SdSelect);

    [NotInlined] private int Whole(Key key) => _settings.Whole(key);

    // Opens what the settings from first to last describe, if all are set. The first says what it is.
    private object? Open(Key user, Key first, Key last, int address = 0)
    {
        try
        {
            string framing = first == Key.Rs485Rx ? _settings.Text(Key.Rs485Framing) : "";
            return !_settings.HasAll(first, last) ? null : first switch
            {
                Key.ConsoleRx => _board.OpenConsole(Whole(first), Whole(last), Whole(Key.ConsoleBaud)),
                Key.ConsoleBaud => _board.OpenConsole(-1, -1, Whole(first)),
                Key.I2cSda => _board.OpenI2c(Whole(first), Whole(last), address),
                Key.Rs485Rx => _board.OpenRs485(Whole(first), Whole(Key.Rs485Tx), Whole(last), Whole(Key.Rs485Baud), framing[1], framing[2] - '0'),
                Key.SdClock => _board.OpenCard(Whole(first), Whole(Key.SdMiso), Whole(Key.SdMosi), Whole(last)),
                Key.LedPin or Key.WatchdogPin => _board.OpenOutput(Whole(first)),
                Key.ButtonPin => _board.OpenButton(Whole(first)),
                _ => _board.OpenAnalog(Whole(first)),
            };
        }
        catch (OutOfMemoryException)
        {
            throw;
        }
        catch (Exception exception)
        {
            _store.AddBoardProblem(SettingCatalog.Of(user).Name + ": the board cannot open it (" + exception.Message + "); check the pins");
            return null;
        }
    }
}
