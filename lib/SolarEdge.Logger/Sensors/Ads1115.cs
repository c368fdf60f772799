namespace SolarEdge.Logger;

/// <summary>One differential pair of an ADS1115, in single shots at ±256 mV and 8 samples a second.</summary>
internal sealed class Ads1115 : Sensor
{
    private const int ConversionMs = 140;
    private const int CoarseStepsForVerdict = 5;

    private readonly Ads1115Chip _chip;
    private readonly byte[] _measure;
    private readonly byte[] _probe;
    private bool _hasLowBits;
    private int _lastCoarse;
    private int _coarseSteps;

    public Ads1115(Ads1115Chip chip, int pair)
        : base(7.8125, 0, 256000, testsForStuck: true)
    {
        _chip = chip;
        _measure = new byte[] { 1, (byte)(pair == 0 ? 0x8B : 0xBB), 0x03 };

        // The pair's first input against ground, at ±4.096 V and 860 samples a second.
        _probe = new byte[] { 1, (byte)(pair == 0 ? 0xC3 : 0xE3), 0xE3 };
    }

    /// <summary>
    /// Whether the chip is the 12-bit ADS1015 that is often sold under this name, which never sets the low four bits. A good chip can
    /// rest on such a value, so it takes several steps from one to another.
    /// </summary>
    public bool IsTwelveBit => !_hasLowBits && _coarseSteps >= CoarseStepsForVerdict;

    [NotInlined]
    public override int Read()
    {
        int counts = _chip.Convert(_measure, ConversionMs);
        if (!_hasLowBits && counts >= LowestReading && counts != _lastCoarse)
        {
            _hasLowBits = (counts & 15) != 0;
            _lastCoarse = counts;
            _coarseSteps++;
        }

        return counts == short.MaxValue || counts == short.MinValue ? OutOfRange : counts;
    }

    // The inputs are biased to mid-supply, so a working chip reads thousands of counts more there than across the pair.
    [NotInlined]
    public override SensorFault Test()
    {
        int before = _chip.ReadResult();
        int probe = _chip.Convert(_probe, 10);
        return probe == before && probe >= LowestReading && _chip.Convert(_measure, ConversionMs) == probe ? SensorFault.Stuck : SensorFault.None;
    }
}
