using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>The declaration of one setting: its name, type, range, default and help.</summary>
internal sealed class Setting
{
    private readonly Kind _kind;
    private double _min;
    private double _max;
    private string _choices = "";
    private Key _declaredAs;

    private Setting(string name, Kind kind, string defaultValue, string help)
    {
        Name = name;
        _kind = kind;
        Default = defaultValue;
        Help = help;
    }

    private enum Kind
    {
        Text, Secret, Broker, Word, Choice, Number, Whole, Numbers,
    }

    public Key Key { get; private set; }

    /// <summary>The name, in lower case.</summary>
    public string Name { get; private set; }

    /// <summary>The value that holds when none is set; empty if there is none.</summary>
    public string Default { get; }

    /// <summary>What the setting means.</summary>
    public string Help { get; }

    /// <summary>Whether a change takes effect only after a restart.</summary>
    public bool NeedsRestart { get; private set; }

    /// <summary>Whether the value must never be shown.</summary>
    public bool IsSecret => _kind == Kind.Secret;

    /// <summary>The values that the setting takes, in words.</summary>
    [NotInlined]
    public string Accepts() => _kind switch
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

    public static Setting Text(string name, int minBytes, int maxBytes, string defaultValue, string help) =>
        new Setting(name, Kind.Text, defaultValue, help) { _min = minBytes, _max = maxBytes };

    public static Setting Secret(string name, int maxBytes, string help) => new Setting(name, Kind.Secret, "", help) { _max = maxBytes };

    public static Setting Broker(string name, string help) => new Setting(name, Kind.Broker, "", help);

    public static Setting Word(string name, string defaultValue, string help) => new Setting(name, Kind.Word, defaultValue, help);

    public static Setting Choice(string name, string choices, string defaultValue, string help) =>
        new Setting(name, Kind.Choice, defaultValue, help) { _choices = choices };

    public static Setting Number(string name, double min, double max, string defaultValue, string help) =>
        new Setting(name, Kind.Number, defaultValue, help) { _min = min, _max = max };

    public static Setting Whole(string name, int min, int max, string defaultValue, string help) =>
        new Setting(name, Kind.Whole, defaultValue, help) { _min = min, _max = max };

    public static Setting Numbers(string name, string help) => new Setting(name, Kind.Numbers, "", help);

    /// <summary>Gives a declaration its place in the catalogue. The channels share theirs, each with its own prefix.</summary>
    public Setting As(Key key, Key declaredAs, string prefix, bool needsRestart)
    {
        Key = key;
        _declaredAs = declaredAs;
        Name = prefix + Name;
        NeedsRestart = needsRestart;
        return this;
    }

    /// <summary>A value as it is kept: text as it is, and anything else in lower case, with numbers in their plain form.</summary>
    [NotInlined] public string Tidy(string typed) => IsText ? typed : TypedNumber.Plain(_declaredAs, Strings.Lower(typed.Trim()));

    /// <summary>Why a tidied value cannot be taken, or null. An empty one is taken where there is no default.</summary>
    /// <param name="value">The value.</param>
    /// <param name="number">Its number, or its position among the choices; otherwise 0.</param>
    /// <param name="stays">Whether a file's value holds although it is refused, because an earlier release took it.</param>
    public string? Parse(string value, out double number, out bool stays)
    {
        number = 0;
        stays = false;
        byte[] bytes = Utf8.Encode(value);
        for (int i = 0; i < bytes.Length; i++)
        {
            if (bytes[i] is < 0x20 or >= 0x7F && IsUnprintable(bytes, i))
            {
                return Name + " must not hold control characters";
            }
        }

        if ((value.Length == 0 && Default.Length == 0) || Takes(value, bytes.Length, ref number))
        {
            stays = Key == Key.UtcOffset && TypedNumber.LooksLikeMinutes(number);
            return stays ? Name + " " + value + " is a decimal, not hours and minutes; write half an hour as in 5:30 or 5.5" : null;
        }

        // Text is not repeated: it may be a password, or an address with one in it.
        stays = Key is Key.WifiSsid or Key.WifiPassword && bytes.Length == _max + 1;
        return Name + " must be " + Accepts() + (IsText ? "" : ", not '" + value + "'");
    }

    private bool Takes(string value, int bytes, ref double number)
    {
        switch (_kind)
        {
            case Kind.Text or Kind.Secret:
                return bytes >= _min && bytes <= _max;
            case Kind.Broker:
                return BrokerAddress.TryParse(value, new LinkOptions());
            case Kind.Word:
                return bytes <= 40 && Strings.Split(value).Length == 1;
            case Kind.Choice:
                number = Strings.IndexOf(_choices.Split(' '), value);
                return number >= 0;
            case Kind.Numbers:
                return bytes <= 400 && NumberParser.ParseList(value) != null;
            default:
                return NumberParser.TryParse(value, out number) && number >= _min && number <= _max && (_kind == Kind.Number || number == (int)number);
        }
    }

    [NotInlined] private string Range() => TextBuffer.Shortest(_min) + " to " + TextBuffer.Shortest(_max);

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
