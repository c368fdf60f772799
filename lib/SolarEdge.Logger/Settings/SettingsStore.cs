using System.Collections;
using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>
/// The station's settings in layers: the defaults, <c>board.conf</c>, <c>station.conf</c>, and what was saved from the console.
/// The files are read once, at start-up. The console task owns it.
/// </summary>
internal sealed class SettingsStore
{
    private readonly SlotFile _slots;
    private readonly StationSettings _deployed = new();

    // Problems that last until a restart, those that a save ends, and those of the board; each with a line feed before it.
    private readonly string _fileProblems = "";
    private string _savedProblems = "";
    private string _boardProblems = "";

    public SettingsStore(IStorage flash)
    {
        for (FileKind kind = FileKind.BoardConf; kind <= FileKind.StationConf; kind++)
        {
            byte[]? file = SlotFile.ReadAll(flash, kind, 0, SettingsFile.MaxBytes, out bool failed);
            _fileProblems += file != null ? Read(FileNames.Of(kind, 0), file, _deployed) : failed ? "\n" + FileNames.Of(kind, 0) + " cannot be read; deploy it again" : "";
        }

        Current = Pending = new StationSettings(_deployed);
        _slots = new SlotFile(flash, FileKind.Settings);
        byte[]? slot = _slots.Load();
        if (slot != null)
        {
            var text = new TextBuffer(slot.Length - SlotFile.Overhead);
            text.Add(slot, SlotFile.Start, text.Bytes.Length);
            _savedProblems = Read("saved settings", text.Bytes, Current);
        }

        var conflicts = new ArrayList();
        Models = SettingsRules.Check(Current, conflicts);
        _savedProblems += (_slots.SawDamage ? "\nthe last save was cut short or is damaged, so the settings before it are in use; check them with get, then save" : "")
            + Strings.Prefix("\n", Strings.ToArray(conflicts));
    }

    /// <summary>The settings as last saved.</summary>
    public StationSettings Current { get; private set; }

    /// <summary>The site and the models of <see cref="Current"/>.</summary>
    public SiteModels Models { get; private set; }

    /// <summary>The settings as they would be after <see cref="Save"/>.</summary>
    public StationSettings Pending { get; private set; }

    /// <summary>Whether a change has been made that is not saved.</summary>
    public bool HasChanges => Pending != Current;

    /// <summary>Whether a setting that is read only at start-up has been saved since.</summary>
    public bool NeedsRestart { get; private set; }

    /// <summary>What is wrong with the settings in use, one line each.</summary>
    [NotInlined] public string[] Problems() => Strings.Lines(_fileProblems + _savedProblems + _boardProblems);

    /// <summary>Notes, at start-up, that the board cannot do what a setting asks.</summary>
    [NotInlined] public void AddBoardProblem(string problem) => _boardProblems += "\n" + problem;

    /// <summary>Sets a value as it was typed, or for null returns to the one deployed. Returns null, or why nothing was changed.</summary>
    public string? Change(Setting setting, string? typed)
    {
        var edited = new StationSettings(_deployed);
        edited.ApplyWithout(Pending, typed == null ? setting.Key : Key.None);
        string? problem = typed == null ? null : SettingsFile.Assign(edited, setting, typed, false);
        Pending = problem == null ? edited : Pending;
        return problem;
    }

    public void Discard() => Pending = Current;

    /// <summary>Returns why nothing was saved, or no lines.</summary>
    public string[] Save()
    {
        var problems = new ArrayList();
        SiteModels models = SettingsRules.Check(Pending, problems);
        byte[] text = SettingsFile.Write(Pending);
        if (problems.Count > 0 || text.Length > SettingsFile.MaxBytes)
        {
            return problems.Count > 0 ? Strings.ToArray(problems) : new[] { "the settings are longer than " + SettingsFile.MaxBytes.ToString() + " bytes" };
        }

        bool needsRestart = NeedsRestart || ChangesStartUp(Pending) || ChangesStartUp(Current);
        if (!_slots.SaveContent(text))
        {
            return new[] { "the flash could not be written; the earlier settings still hold" };
        }

        NeedsRestart = needsRestart;
        Current = Pending;
        Models = models;
        _savedProblems = "";
        return new string[0];
    }

    private static string Read(string source, byte[] file, StationSettings settings) => Strings.Prefix("\n" + source + ", ", SettingsFile.Read(file, settings));

    [NotInlined]
    private bool ChangesStartUp(StationSettings layer)
    {
        foreach (string name in layer.Names)
        {
            Setting setting = SettingCatalog.Find(name)!;
            if (setting.NeedsRestart && Pending.Text(setting.Key) != Current.Text(setting.Key))
            {
                return true;
            }
        }

        return false;
    }
}
