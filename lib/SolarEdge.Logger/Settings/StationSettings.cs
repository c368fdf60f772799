using System;

namespace SolarEdge.Logger;

/// <summary>A set of setting values. Each has been checked against its declaration; those not set have their default.</summary>
public sealed class StationSettings
{
    // Holds the values that are not set here.
    private readonly StationSettings? _below;

    // The texts lie end to end in UTF-8, which takes a fifth of the heap that strings would. No array has spare room.
    private byte[] _keys = new byte[0];
    private double[] _numbers = new double[0];
    private int[] _starts = new int[1];
    private byte[] _texts = new byte[0];

    /// <summary>Makes a set in which everything has its default.</summary>
    public StationSettings()
    {
    }

    /// <summary>Makes a layer over another set. <see cref="Names"/> and <see cref="Apply"/> see only the layer.</summary>
    internal StationSettings(StationSettings below) => _below = below;

    /// <summary>The names of the settings that have been given a value, in the order they were first set.</summary>
    public string[] Names
    {
        get
        {
            string[] names = new string[_keys.Length];
            for (int i = 0; i < names.Length; i++)
            {
                names[i] = SettingCatalog.Of((Key)_keys[i]).Name;
            }

            return names;
        }
    }

    /// <summary>Sets a value. Returns null, or one line that says why nothing was changed.</summary>
    public string? Set(string name, string value)
    {
        name = Strings.Lower(name);
        Setting? setting = SettingCatalog.Find(name);
        return setting == null ? Spelling.Unknown(name) : Set(setting, value, false);
    }

    /// <summary>The value as text, or the default; empty if there is neither. Passwords are given too, so do not print it blindly.</summary>
    [NotInlined] public string Get(string name) => Text((SettingCatalog.Find(name) ?? throw new ArgumentException(Spelling.Unknown(name))).Key);

    /// <summary>The value of a numeric setting, or <paramref name="fallback"/> if it has none.</summary>
    public double GetNumber(string name, double fallback = 0) => NumberParser.TryParse(Get(name), out double value) ? value : fallback;

    /// <summary>Takes every value that <paramref name="other"/> sets.</summary>
    [NotInlined] public void Apply(StationSettings other) => ApplyWithout(other, Key.None);

    internal string? Set(Setting setting, string typed, bool fromFile)
    {
        string value = setting.Tidy(typed);
        string? problem = setting.Parse(value, out double number, out bool stays);
        if (problem == null || (fromFile && stays))
        {
            byte[] text = Utf8.Encode(value);
            Put(setting.Key, number, text, 0, text.Length);
        }

        return problem;
    }

    [NotInlined]
    internal string Text(Key key)
    {
        int index = IndexOf(key);
        return index >= 0 ? Utf8.Decode(_texts, _starts[index], _starts[index + 1] - _starts[index])!
            : _below != null ? _below.Text(key) : SettingCatalog.Of(key).Default;
    }

    /// <summary>The number, or the position among the setting's choices; 0 if it has no value.</summary>
    [NotInlined]
    internal double Number(Key key)
    {
        int index = IndexOf(key);
        if (index >= 0 || _below != null)
        {
            return index >= 0 ? _numbers[index] : _below!.Number(key);
        }

        Setting setting = SettingCatalog.Of(key);
        setting.Parse(setting.Default, out double number, out _);
        return number;
    }

    [NotInlined] internal int Whole(Key key) => (int)Number(key);

    [NotInlined] internal bool Has(Key key) => Text(key).Length > 0;

    /// <summary>Whether it has been given a value, even if that is its default.</summary>
    internal bool IsSet(Key key) => IndexOf(key) >= 0 || (_below != null && _below.IsSet(key));

    [NotInlined] internal bool IsOn(Key key) => Text(key) == "on";

    /// <summary>Whether every setting from one key to another has a value.</summary>
    [NotInlined] internal bool HasAll(Key first, Key last) => first > last || (Has(first) && HasAll(first + 1, last));

    /// <summary>Takes every value of <paramref name="other"/> but one.</summary>
    internal void ApplyWithout(StationSettings other, Key key)
    {
        for (int i = 0; i < other._keys.Length; i++)
        {
            if (other._keys[i] != (int)key)
            {
                Put((Key)other._keys[i], other._numbers[i], other._texts, other._starts[i], other._starts[i + 1] - other._starts[i]);
            }
        }
    }

    /// <summary>Where this layer has the key's value, or -1.</summary>
    internal int IndexOf(Key key)
    {
        byte[] keys = _keys;
        int index = keys.Length - 1;
        while (index >= 0 && keys[index] != (int)key)
        {
            index--;
        }

        return index;
    }

    private void Put(Key key, double number, byte[] source, int start, int length)
    {
        int index = IndexOf(key);
        if (index < 0)
        {
            index = _keys.Length;
            _starts = (int[])Copy(_starts, new int[index + 2]);
            _starts[index + 1] = _texts.Length;
            _numbers = (double[])Copy(_numbers, new double[index + 1]);
            _keys = (byte[])Copy(_keys, new byte[index + 1]);
            _keys[index] = (byte)key;
        }

        int end = _starts[index + 1];
        int growth = length - (end - _starts[index]);
        var texts = new TextBuffer(_texts.Length + growth);
        texts.Add(_texts, 0, _starts[index]);
        texts.Add(source, start, length);
        texts.Add(_texts, end, _texts.Length - end);
        _texts = texts.Bytes;
        _numbers[index] = number;
        while (++index < _starts.Length)
        {
            _starts[index] += growth;
        }
    }

    private static Array Copy(Array from, Array to)
    {
        Array.Copy(from, to, to.Length - 1);
        return to;
    }
}
