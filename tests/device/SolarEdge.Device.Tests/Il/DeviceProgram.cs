using Mono.Cecil;
using Mono.Cecil.Cil;

namespace SolarEdge.Device.Il;

/// <summary>The assemblies of a device build that are ours, as opposed to mscorlib and the packages.</summary>
internal sealed class DeviceProgram
{
    private readonly ModuleDefinition[] _modules;

    /// <param name="project">The device project, without ".Device", whose output folder holds the assemblies.</param>
    /// <param name="assemblies">The names of our assemblies there.</param>
    public DeviceProgram(string project, params string[] assemblies)
    {
        FolderResolver resolver = new(DeviceBuild.Folder(project));
        _modules = [.. assemblies.Select(name => resolver.Resolve(new AssemblyNameReference(name, null)).MainModule)];
        Types = [.. _modules.SelectMany(module => module.GetTypes())];
        Methods = [.. Types.SelectMany(type => type.Methods)];
    }

    public IReadOnlyList<TypeDefinition> Types { get; }

    public IReadOnlyList<MethodDefinition> Methods { get; }

    /// <summary>A member as the lists and messages name it: <c>Namespace.Type.Member</c>, the same for all overloads.</summary>
    public static string NameOf(MemberReference member) => $"{member.DeclaringType.FullName}.{member.Name}";

    public static IEnumerable<Instruction> InstructionsOf(MethodDefinition method) => method.HasBody ? method.Body.Instructions : [];

    /// <summary>A type's base classes, nearest first, after the type itself.</summary>
    public static IEnumerable<TypeDefinition> Lineage(TypeDefinition type)
    {
        for (TypeDefinition? current = type; current is not null; current = current.BaseType?.Resolve())
        {
            yield return current;
        }
    }

    public static bool SameSignature(MethodDefinition one, MethodDefinition other) =>
        one.Name == other.Name
        && one.Parameters.Select(parameter => parameter.ParameterType.FullName)
            .SequenceEqual(other.Parameters.Select(parameter => parameter.ParameterType.FullName));

    public bool Owns(MemberReference member) => member.DeclaringType.Resolve() is { } type && _modules.Contains(type.Module);

    /// <summary>Every overload of a method. A name that matches nothing is an error, so that a renamed root cannot end a check unseen.</summary>
    public IReadOnlyList<MethodDefinition> Find(string name)
    {
        MethodDefinition[] found = [.. Methods.Where(method => NameOf(method) == name)];
        return found.Length > 0 ? found : throw new MissingMethodException($"The device build has no method {name}.");
    }

    /// <summary>Our methods that can run after the roots are called, each with the shortest chain of calls that leads to it.</summary>
    /// <param name="roots">Where the calls start.</param>
    /// <param name="excused">Methods that are not entered.</param>
    public Dictionary<MethodDefinition, string> Reach(IEnumerable<MethodDefinition> roots, params IReadOnlyCollection<MethodDefinition> excused)
    {
        Dictionary<MethodDefinition, string> chains = roots.SelectMany(root => root.IsVirtual ? Implementations(root).Prepend(root) : [root])
            .Distinct().ToDictionary(root => root, NameOf);
        Queue<MethodDefinition> pending = new(chains.Keys);
        while (pending.TryDequeue(out MethodDefinition? caller))
        {
            foreach (MethodDefinition callee in InstructionsOf(caller).SelectMany(Callees).Except(excused))
            {
                if (chains.TryAdd(callee, $"{chains[caller]} > {NameOf(callee)}"))
                {
                    pending.Enqueue(callee);
                }
            }
        }

        return chains;
    }

    /// <summary>Our methods that an instruction can call.</summary>
    public IEnumerable<MethodDefinition> Callees(Instruction instruction)
    {
        if (instruction.OpCode.FlowControl != FlowControl.Call || (instruction.Operand as MethodReference)?.Resolve() is not { } target)
        {
            return [];
        }

        IEnumerable<MethodDefinition> overrides = instruction.OpCode.Code == Code.Callvirt && target.IsVirtual ? Implementations(target) : [];
        return overrides.Prepend(target).Where(Owns);
    }

    // Base classes are searched too, because a class may meet an interface with a method that it inherits.
    private IEnumerable<MethodDefinition> Implementations(MethodDefinition target) =>
        Types.Where(type => IsA(type, target.DeclaringType))
            .Select(type => Lineage(type).SelectMany(ancestor => ancestor.Methods.OrderByDescending(method => method.HasOverrides))
                .FirstOrDefault(method => (method.IsVirtual && SameSignature(method, target)) || method.Overrides.Any(slot => slot.Resolve() == target)))
            .OfType<MethodDefinition>();

    private static bool IsA(TypeDefinition type, TypeDefinition other) =>
        Lineage(type).Any(ancestor => ancestor == other || ancestor.Interfaces.Any(face => IsA(face.InterfaceType.Resolve(), other)));

    /// <summary>Cecil's own resolver would answer "mscorlib" with the desktop's.</summary>
    private sealed class FolderResolver(string folder) : IAssemblyResolver
    {
        private readonly Dictionary<string, AssemblyDefinition> _read = [];

        public AssemblyDefinition Resolve(AssemblyNameReference name, ReaderParameters parameters) => Resolve(name);

        public AssemblyDefinition Resolve(AssemblyNameReference name)
        {
            if (!_read.TryGetValue(name.Name, out AssemblyDefinition? assembly))
            {
                ReaderParameters parameters = new() { AssemblyResolver = this, InMemory = true };
                _read[name.Name] = assembly = AssemblyDefinition.ReadAssembly(Path.Combine(folder, name.Name + ".dll"), parameters);
            }

            return assembly;
        }

        public void Dispose() => _read.Clear();
    }
}
