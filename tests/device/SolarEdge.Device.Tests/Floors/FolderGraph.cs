using Mono.Cecil;

namespace SolarEdge.Device.Floors;

/// <summary>Which folders of a project name which. Every folder with a source file counts by itself, and the project's own is <c>.</c>.</summary>
internal sealed class FolderGraph
{
    private readonly SortedSet<string> _folders = new(StringComparer.Ordinal);
    private readonly HashSet<Use> _uses = [];

    /// <param name="assembly">The compiled project, with its portable PDB beside it.</param>
    /// <param name="root">Its folder. Types from elsewhere, such as generated or linked files, are left out.</param>
    public FolderGraph(string assembly, string root)
    {
        using ModuleDefinition module = ModuleDefinition.ReadModule(assembly, new ReaderParameters { InMemory = true });
        using TypeSources sources = new(Path.ChangeExtension(assembly, ".pdb"));
        Declaration[] declarations =
        [
            .. from type in module.Types
               from file in sources.Of(type)
               let folder = Path.GetRelativePath(root, Path.GetDirectoryName(Path.GetFullPath(file, Needs.RepositoryRoot))!).Replace('\\', '/')
               where !folder.StartsWith("..", StringComparison.Ordinal) && !Path.IsPathRooted(folder)
               select new Declaration(type, file, folder),
        ];
        _folders.UnionWith(declarations.Select(declaration => declaration.Folder));
        ILookup<string, Declaration> byName = declarations.ToLookup(declaration => declaration.Type.FullName);
        ILookup<string, Declaration> byConstant = declarations
            .SelectMany(declaration => Mentions.ConstantsOf(declaration.Type), (declaration, constant) => (declaration, constant))
            .ToLookup(pair => pair.constant, pair => pair.declaration);
        foreach (Declaration user in declarations)
        {
            IEnumerable<Declaration> named = Mentions.InCompiled(user.Type).Where(type => type.Scope == module).SelectMany(type => byName[type.FullName]);
            _uses.UnionWith(named.Select(used => new Use(user.Folder, user.Type.Name, used.Folder, used.Type.Name)));
        }

        foreach (Declaration user in declarations.DistinctBy(declaration => declaration.File))
        {
            // Of two types with the same name and constant, the one in the user's own folder is meant.
            IEnumerable<Declaration> inlined = Mentions.InSource(user.File).Select(constant => byConstant[constant])
                .Where(owners => owners.All(owner => owner.Folder != user.Folder)).SelectMany(owners => owners);
            _uses.UnionWith(inlined.Select(used => new Use(user.Folder, Path.GetFileNameWithoutExtension(user.File), used.Folder, used.Type.Name)));
        }
    }

    /// <summary>One line for each use of another folder that is not on a lower floor, and for each folder that the floors lack or invent.</summary>
    /// <param name="floors">From the top down, each the names of its folders with spaces between them.</param>
    public string[] Breaches(params string[] floors)
    {
        Dictionary<string, int> depth = floors.SelectMany((floor, index) => floor.Split(' ').Select(folder => (folder, index))).ToDictionary();
        return
        [
            .. _folders.Except(depth.Keys).Select(folder => $"{folder} is on no floor"),
            .. depth.Keys.Except(_folders).Select(folder => $"{folder} has no code"),
            .. _uses.Where(use => use.From != use.To && depth.TryGetValue(use.From, out int from) && depth.TryGetValue(use.To, out int to) && to <= from)
                .Select(use => $"{use.From}/{use.User} names {use.To}/{use.Used}").Order(StringComparer.Ordinal),
        ];
    }

    private sealed record Declaration(TypeDefinition Type, string File, string Folder);

    private sealed record Use(string From, string User, string To, string Used);
}
