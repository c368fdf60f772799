namespace SolarEdge.Logger;

/// <summary>How code names a setting. <see cref="SettingCatalog"/> declares each, and takes its groups from this order.</summary>
internal enum Key
{
    None = -1,

    Station, Latitude, Longitude, Elevation, UtcOffset, SampleInterval, CleaningMinutes, ShadowBandRatio,

    ModelMinute, ModelMinuteCoefficients, ModelHour, ModelHourCoefficients, ModelDay, ModelDayCoefficients, ModelClearSky,
    ModelClearSkyCoefficients, Learn, ZeroOffset,

    WifiSsid, WifiPassword, NtpServer, Broker, BrokerUser, BrokerPassword, BrokerVerify, RemoteConsole, HomeAssistant, ReportMinutes,

    Board, ConsoleRx, ConsoleTx, ConsoleBaud, I2cSda, I2cScl, LedPin, ButtonPin, WatchdogPin, SupplyPin, SupplyDivider, AdcZeroMv,
    AdcStepMv, Rtc, AmbientInput, AmbientAddress, Rs485Rx, Rs485Tx, Rs485Enable, Rs485Baud, Rs485Framing, Storage, SdClock, SdMiso,
    SdMosi, SdSelect, SegmentKib, MinuteSegments, HourSegments, DaySegments, EventSegments,

    // The first channel's. SettingCatalog.OfChannel gives another's.
    Sensitivity, Offset, Serial, Input, Address, Pair, Register, RegisterType, RegisterFormat, RegisterScale,
}

/// <summary>What a console's user may do. The first three are the choices of <c>remote_console</c>.</summary>
internal enum Access
{
    Off, Look, Change, Serial,
}

/// <summary>What a radiometer is connected to, in the order of the setting's choices.</summary>
internal enum Input
{
    None, Ads1115, Ads122C04, Adc, KippZonen, Hukseflux, Eko, Modbus,
}
