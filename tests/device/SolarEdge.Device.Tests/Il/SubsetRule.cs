using Mono.Cecil;
using Mono.Cecil.Cil;

namespace SolarEdge.Device.Il;

/// <summary>Finds what compiles against CoreLibrary but fails, or means something else, on the interpreter.</summary>
internal static class SubsetRule
{
    /// <summary>The opcodes that nf-interpreter's Interpreter.cpp lists as unsupported.</summary>
    private static readonly HashSet<Code> Unsupported =
    [
        Code.Arglist, Code.Calli, Code.Ckfinite, Code.Cpblk, Code.Initblk, Code.Jmp,
        Code.Localloc, Code.Mkrefany, Code.Readonly, Code.Refanytype, Code.Refanyval,
    ];

    public static IEnumerable<Finding> Check(DeviceProgram program) =>
        program.Types.SelectMany(type => InType(type).Select(what => new Finding(type.FullName, what)))
            .Concat(program.Methods.SelectMany(method => InMethod(method).Select(what => new Finding(DeviceProgram.NameOf(method), what))))
            .Distinct();

    private static IEnumerable<string> InType(TypeDefinition type) =>
        type.Fields.Select(field => field.FieldType)
            .Concat(type.Interfaces.Select(face => face.InterfaceType))
            .Append(type.BaseType)
            .Append(type)
            .Select(Unusable)
            .OfType<string>();

    private static IEnumerable<string> InMethod(MethodDefinition method)
    {
        IEnumerable<TypeReference> locals = method.HasBody ? method.Body.Variables.Select(local => local.VariableType) : [];
        return SignatureOf(method).Concat(locals).Select(Unusable)
            .Concat(DeviceProgram.InstructionsOf(method).SelectMany(InInstruction))
            .Append(method.HasGenericParameters ? "generics" : null)
            .Append(HidesVirtual(method) ? "a virtual method that hides another, which the interpreter takes for an override" : null)
            .OfType<string>();
    }

    private static IEnumerable<string?> InInstruction(Instruction instruction)
    {
        if (Unsupported.Contains(instruction.OpCode.Code))
        {
            yield return $"the unsupported opcode {instruction.OpCode.Name}";
        }

        if (instruction.OpCode.Name.Contains(".ovf", StringComparison.Ordinal))
        {
            yield return "checked arithmetic, which never throws on the interpreter";
        }

        if (instruction.OpCode.Code == Code.Endfilter)
        {
            yield return "an exception filter, which can crash the interpreter";
        }

        if (instruction.Operand is string text && text.Contains('\0', StringComparison.Ordinal))
        {
            yield return "a NUL in a string, which ends it on the interpreter";
        }

        IEnumerable<TypeReference> types = instruction.Operand switch
        {
            GenericInstanceMethod method => method.ElementMethod.GenericParameters,
            MethodReference method => SignatureOf(method).Append(method.DeclaringType),
            FieldReference field => [field.DeclaringType, field.FieldType],
            TypeReference type => [type],
            _ => [],
        };
        foreach (TypeReference type in types)
        {
            yield return Unusable(type);
        }
    }

    private static IEnumerable<TypeReference> SignatureOf(MethodReference method) =>
        method.Parameters.Select(parameter => parameter.ParameterType).Append(method.ReturnType);

    private static bool HidesVirtual(MethodDefinition method) =>
        method.IsVirtual && method.IsNewSlot
        && DeviceProgram.Lineage(method.DeclaringType).Skip(1).SelectMany(type => type.Methods)
            .Any(inherited => inherited.IsVirtual && DeviceProgram.SameSignature(inherited, method));

    private static string? Unusable(TypeReference? type) => type switch
    {
        GenericInstanceType or GenericParameter or { HasGenericParameters: true } => "generics",
        ArrayType { Rank: > 1 } => "a multi-dimensional array",
        PointerType or FunctionPointerType => "a pointer",
        TypeSpecification wrapper => Unusable(wrapper.ElementType),
        { FullName: "System.Math" } => "System.Math, which is single precision on an ESP32",
        _ => null,
    };
}
