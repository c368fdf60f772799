using System.Collections;
using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>The station's settings in layers: the defaults, <c>board.conf</c>, <c>station.conf</c>, and what was saved from the console.</summary>
internal sealed class SettingsStore
{
    private readonly IStorage _flash;
    private readonly SlotFile _slots;
    private readonly ArrayList _fileProblems = new();
    private StationSettings _saved = new();
    private StationSettings? _edited;

    public SettingsStore(IStorage flash)
    {
        _flash = flash;
        _slots = new SlotFile(flash, FileKind.Settings);
        Current = ReadDeployed(_fileProblems);
        byte[]? slot = _slots.Load();
        if (slot != null)
        {
            byte[] text = new byte[slot.Length - SlotFile.Overhead];
            System.Array.Copy(slot, SlotFile.Start, text, 0, text.Length);
            Read("saved settings", text, _saved, _fileProblems);
        }

        Current.Apply(_saved);
    }

    /// <summary>The settings as last saved.</summary>
    public StationSettings Current { get; private set; }

    /// <summary>Whether a change has been made that is not saved.</summary>
    public bool HasChanges => _edited != null;

    /// <summary>Whether a setting that is read only at start-up has been saved since.</summary>
    public bool NeedsRestart { get; private set; }

    /// <summary>The settings as they would be after <see cref="Save"/>. The files are read again, which keeps a second copy off the heap.</summary>
    public StationSettings Pending()
    {
        if (_edited == null)
        {
            return Current;
        }

        StationSettings settings = ReadDeployed(new ArrayList());
        settings.Apply(_edited);
        return settings;
    }

    public void AddProblems(ArrayList problems)
    {
        foreach (string problem in Strings.ToArray(_fileProblems))
        {
            problems.Add(problem);
        }

        if (_slots.SawDamage)
        {
            problems.Add("the last save was cut short or is damaged, so the settings before it are in use; check them with get, then save");
        }

        SettingsRules.Check(Current, problems);
    }

    /// <summary>Returns null, or why nothing was changed.</summary>
    public string? Set(string name, string typed)
    {
        StationSettings edited = Editable();
        string? problem = SettingsFile.Assign(edited, name, typed);
        _edited = problem == null ? edited : _edited;
        return problem;
    }

    public void Unset(string name)
    {
        _edited = Editable();
        _edited.Remove(name);
    }

    public void Discard()
    {
        _edited = null;
    }

    /// <summary>Returns why nothing was saved, or no lines.</summary>
    public string[] Save()
    {
        StationSettings edited = Editable();
        StationSettings settings = Pending();
        string[] problems = Station.Check(settings);
        byte[] text = SettingsFile.Write(edited);
        if (problems.Length > 0 || text.Length > SettingsFile.MaxBytes)
        {
            return problems.Length > 0 ? problems : new[] { "the settings are longer than " + SettingsFile.MaxBytes.ToString() + " bytes" };
        }

        byte[] slot = new byte[text.Length + SlotFile.Overhead];
        System.Array.Copy(text, 0, slot, SlotFile.Start, text.Length);
        if (!_slots.Save(slot))
        {
            return new[] { "the flash could not be written; the earlier settings still hold" };
        }

        NeedsRestart |= DiffersAtStartUp(settings, Current) || DiffersAtStartUp(Current, settings);
        Current = settings;
        _saved = edited;
        _edited = null;
        return problems;
    }

    private static bool DiffersAtStartUp(StationSettings settings, StationSettings other)
    {
        foreach (string name in settings.Names)
        {
            if (settings.Get(name) != other.Get(name) && SettingCatalog.Find(name)!.NeedsRestart)
            {
                return true;
            }
        }

        return false;
    }

    private static void Read(string source, byte[] file, StationSettings settings, ArrayList problems)
    {
        foreach (string problem in SettingsFile.Read(file, settings))
        {
            problems.Add(source + ", " + problem);
        }
    }

    private StationSettings Editable()
    {
        var copy = new StationSettings();
        copy.Apply(_edited ?? _saved);
        return copy;
    }

    private StationSettings ReadDeployed(ArrayList problems)
    {
        var settings = new StationSettings();
        for (FileKind kind = FileKind.BoardConf; kind <= FileKind.StationConf; kind++)
        {
            byte[]? file = SlotFile.ReadAll(_flash, kind, 0, SettingsFile.MaxBytes, out bool failed);
            if (file != null)
            {
                Read(FileNames.Of(kind, 0), file, settings, problems);
            }
            else if (failed)
            {
                problems.Add(FileNames.Of(kind, 0) + " cannot be read; deploy it again");
            }
        }

        return settings;
    }
}
