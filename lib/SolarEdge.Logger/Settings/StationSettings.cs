using System.Collections;

namespace SolarEdge.Logger;

/// <summary>A set of setting values. Each has been checked against its declaration; those not set have their default.</summary>
public sealed class StationSettings
{
    private readonly ArrayList _names = new();
    private readonly ArrayList _values = new();

    /// <summary>The names of the settings that have been given a value, in the order they were first set.</summary>
    public string[] Names => Strings.ToArray(_names);

    /// <summary>Sets a value. Returns null, or one line that says why nothing was changed.</summary>
    public string? Set(string name, string value)
    {
        name = Strings.Lower(name);
        Setting? setting = SettingCatalog.Find(name);
        if (setting == null)
        {
            return Unknown(name);
        }

        value = setting.IsText ? value : Strings.Lower(value.Trim());
        string? problem = setting.Check(value);
        if (problem == null)
        {
            Put(name, value);
        }

        return problem;
    }

    /// <summary>The value as text, or the default; empty if there is neither. Passwords are given too, so do not print it blindly.</summary>
    public string Get(string name)
    {
        int index = IndexOf(name);
        if (index >= 0)
        {
            return (string)_values[index]!;
        }

        Setting setting = SettingCatalog.Find(name) ?? throw new System.ArgumentException(Unknown(name));
        return setting.Default;
    }

    /// <summary>The value of a numeric setting, or <paramref name="fallback"/> if it has none.</summary>
    public double GetNumber(string name, double fallback = 0)
    {
        return NumberParser.TryParse(Get(name), out double value) ? value : fallback;
    }

    /// <summary>Takes every value that <paramref name="other"/> sets.</summary>
    public void Apply(StationSettings other)
    {
        for (int i = 0; i < other._names.Count; i++)
        {
            Put((string)other._names[i]!, (string)other._values[i]!);
        }
    }

    internal static string Unknown(string name)
    {
        string nearest = Spelling.NearestSetting(name);
        return "unknown setting '" + name + (nearest.Length > 0 ? "'; did you mean " + nearest + "?" : "'");
    }

    internal bool Has(string name)
    {
        return Get(name).Length > 0;
    }

    /// <summary>The value of a whole-number setting, or -1 if it has none.</summary>
    internal int GetWhole(string name)
    {
        return (int)GetNumber(name, -1);
    }

    /// <summary>The position of the value among the setting's choices.</summary>
    internal int GetChoice(string name)
    {
        return Strings.IndexOf(SettingCatalog.Find(name)!.Choices, Get(name));
    }

    /// <summary>The first of some names, with spaces between them, that has no value; or null.</summary>
    internal string? FirstUnset(string names)
    {
        foreach (string name in Strings.Split(names))
        {
            if (!Has(name))
            {
                return name;
            }
        }

        return null;
    }

    internal bool IsOn(string name)
    {
        return Get(name) == "on";
    }

    internal void Remove(string name)
    {
        int index = IndexOf(name);
        if (index >= 0)
        {
            _names.RemoveAt(index);
            _values.RemoveAt(index);
        }
    }

    internal int IndexOf(string name)
    {
        for (int i = 0; i < _names.Count; i++)
        {
            if ((string)_names[i]! == name)
            {
                return i;
            }
        }

        return -1;
    }

    private void Put(string name, string value)
    {
        int index = IndexOf(name);
        if (index < 0)
        {
            _names.Add(name);
            _values.Add(value);
        }
        else
        {
            _values[index] = value;
        }
    }
}
