using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>The declaration of one setting: its name, type, range, default and help.</summary>
internal sealed class Setting
{
    private readonly Kind _kind;
    private double _min;
    private double _max;
    private string _choices = "";

    private Setting(string name, Kind kind, string defaultValue, string help)
    {
        Name = name;
        _kind = kind;
        Default = defaultValue;
        Help = help;
    }

    private enum Kind
    {
        Text,
        Secret,
        Broker,
        Word,
        Choice,
        Number,
        Whole,
        Numbers,
    }

    /// <summary>The name, in lower case.</summary>
    public string Name { get; }

    /// <summary>The value that holds when none is set; empty if there is none.</summary>
    public string Default { get; }

    /// <summary>What the setting means.</summary>
    public string Help { get; }

    /// <summary>Whether a change takes effect only after a restart.</summary>
    public bool NeedsRestart { get; private set; }

    /// <summary>Whether the value must never be shown.</summary>
    public bool IsSecret => _kind == Kind.Secret;

    /// <summary>The values that the setting takes, in words.</summary>
    public string Accepts => _kind switch
    {
        Kind.Text or Kind.Secret => "text of " + Range() + " bytes",
        Kind.Broker => "mqtt://HOST[:PORT] or mqtts://HOST[:PORT], with no user or password",
        Kind.Word => "a model's name",
        Kind.Choice => "one of " + _choices,
        Kind.Number => "a number from " + Range(),
        Kind.Whole => "a whole number from " + Range(),
        _ => "numbers with spaces between them",
    };

    /// <summary>Whether the value is the user's own text, in which case and a # are kept.</summary>
    public bool IsText => _kind <= Kind.Broker;

    public string[] Choices => Strings.Split(_choices);

    public static Setting Text(string name, int minBytes, int maxBytes, string defaultValue, string help)
    {
        return new Setting(name, Kind.Text, defaultValue, help) { _min = minBytes, _max = maxBytes };
    }

    public static Setting Secret(string name, int maxBytes, string help)
    {
        return new Setting(name, Kind.Secret, "", help) { _max = maxBytes };
    }

    public static Setting Broker(string name, string help)
    {
        return new Setting(name, Kind.Broker, "", help);
    }

    public static Setting Word(string name, string defaultValue, string help)
    {
        return new Setting(name, Kind.Word, defaultValue, help);
    }

    public static Setting Choice(string name, string choices, string defaultValue, string help)
    {
        return new Setting(name, Kind.Choice, defaultValue, help) { _choices = choices };
    }

    public static Setting Number(string name, double min, double max, string defaultValue, string help)
    {
        return new Setting(name, Kind.Number, defaultValue, help) { _min = min, _max = max };
    }

    public static Setting Whole(string name, int min, int max, string defaultValue, string help)
    {
        return new Setting(name, Kind.Whole, defaultValue, help) { _min = min, _max = max };
    }

    public static Setting Numbers(string name, string help)
    {
        return new Setting(name, Kind.Numbers, "", help);
    }

    public Setting AtStartUp()
    {
        NeedsRestart = true;
        return this;
    }

    /// <summary>Why the value cannot be taken, or null. An empty value is taken where there is no default.</summary>
    public string? Check(string value)
    {
        byte[] bytes = Utf8.Encode(value);
        for (int i = 0; i < bytes.Length; i++)
        {
            if (IsUnprintable(bytes, i))
            {
                return Name + " must not hold control characters";
            }
        }

        if ((value.Length == 0 && Default.Length == 0) || Takes(value, bytes.Length))
        {
            return null;
        }

        // Text is not repeated: it may be a password, or an address with one in it.
        return Name + " must be " + Accepts + (IsText ? "" : ", not '" + value + "'");
    }

    private bool Takes(string value, int bytes)
    {
        switch (_kind)
        {
            case Kind.Text:
            case Kind.Secret:
                return bytes >= _min && bytes <= _max;
            case Kind.Broker:
                return BrokerAddress.TryParse(value, new LinkOptions());
            case Kind.Word:
                return bytes <= 40 && Strings.Split(value).Length == 1;
            case Kind.Choice:
                return Strings.IndexOf(Choices, value) >= 0;
            case Kind.Numbers:
                return bytes <= 400 && NumberParser.ParseList(value) != null;
            default:
                return NumberParser.TryParse(value, out double number) && number >= _min && number <= _max
                    && (_kind == Kind.Number || number == (int)number);
        }
    }

    private string Range()
    {
        return TextBuffer.Shortest(_min) + " to " + TextBuffer.Shortest(_max);
    }

    // Brokers close the connection for control characters and for Unicode's non-characters: U+FDD0 to U+FDEF, and the last two of each plane.
    private static bool IsUnprintable(byte[] utf8, int i)
    {
        int lead = utf8[i];
        return lead < ' ' || lead == 0x7F || (lead == 0xC2 && utf8[i + 1] < 0xA0)
            || (lead == 0xEF && utf8[i + 1] == 0xB7 && utf8[i + 2] >= 0x90 && utf8[i + 2] < 0xB0)
            || (lead == 0xEF && utf8[i + 1] == 0xBF && utf8[i + 2] >= 0xBE)
            || (lead >= 0xF0 && (utf8[i + 1] & 15) == 15 && utf8[i + 2] == 0xBF && utf8[i + 3] >= 0xBE);
    }
}
