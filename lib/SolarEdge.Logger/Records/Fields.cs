namespace SolarEdge.Logger;

/// <summary>The name and the resolution of each <see cref="Field"/>.</summary>
public static class Fields
{
    /// <summary>The last that is published.</summary>
    internal const Field Last = Field.DiffuseFractionEvora;
    internal const int Count = (int)Hidden.Undated + 1;

    // From a field of one channel to the same field of the next.
    private const int ChannelStride = (int)Field.Dhi;

    private const string NameList =
        "ghi|ghi_min|ghi_max|ghi_std|ghi_count|ghi_wh|ghi_zero_offset|ghi_derived|ghi_derived_wh|"
        + "dhi|dhi_min|dhi_max|dhi_std|dhi_count|dhi_wh|dhi_zero_offset|dhi_derived|dhi_derived_wh|"
        + "dni|dni_min|dni_max|dni_std|dni_count|dni_wh|dni_zero_offset|dni_derived|dni_derived_wh|"
        + "ghi_extra|ghi_extra_wh|ghi_clear|ghi_clear_wh|solar_zenith|solar_azimuth|kt|clear_sky_index|"
        + "diffuse_fraction|diffuse_fraction_model|dhi_model|dhi_model_wh|dni_model|dni_model_wh|dhi_correction|closure|"
        + "temp_air|relative_humidity|sunshine_minutes|clear_minutes|completeness|qc_tested|qc_failed|"
        + "qc_failed_minutes|rmse_published|rmse_learned|evora_a|evora_b|evora_n|flags|diffuse_fraction_evora";

    // Every message is mostly these, which makes them worth their place on the heap.
    private static readonly byte[] Names = Utf8.Encode(NameList);
    private static readonly short[] Starts = FindStarts();

    /// <summary>The name of a published field, as in JSON and CSV.</summary>
    public static string NameOf(Field field) => Utf8.Decode(Names, Starts[(int)field], Starts[(int)field + 1] - Starts[(int)field] - 1) ?? "";

    /// <summary>How many decimals a field keeps.</summary>
    public static int DecimalsOf(Field field) => AsGhi(field) switch
    {
        Field.Kt or Field.DiffuseFraction or Field.DiffuseFractionModel or Field.DiffuseFractionEvora or Field.RmsePublished or Field.RmseLearned => 4,
        Field.ClearSkyIndex or Field.DhiCorrection or Field.Closure or Field.Completeness or Field.EvoraA or Field.EvoraB => 3,
        Hidden.ShadowBandLoss => 3,
        Field.GhiZeroOffset or Field.SolarZenith or Field.SolarAzimuth or Field.EvoraN => 2,
        Hidden.Derived or Hidden.DerivedWh => 1,
        Field.GhiCount or >= Field.RelativeHumidity => 0,
        _ => 1,
    };

    /// <summary>The same field of another channel: 0 for GHI, 1 for DHI, 2 for DNI.</summary>
    public static Field OfChannel(Field ghiField, int channel) => ghiField + channel * ChannelStride;

    /// <summary>The same field of the GHI channel. A field of no channel stays as it is.</summary>
    internal static Field AsGhi(Field field) => field < Field.GhiExtra ? (Field)((int)field % ChannelStride) : field;

    internal static void WriteJsonName(int field, TextBuffer text) => text.AddJsonName(Names, Starts[field], Starts[field + 1] - Starts[field] - 1);

    private static short[] FindStarts()
    {
        string[] names = NameList.Split('|');
        short[] starts = new short[names.Length + 1];
        for (int i = 0; i < names.Length; i++)
        {
            starts[i + 1] = (short)(starts[i] + names[i].Length + 1);
        }

        return starts;
    }
}
