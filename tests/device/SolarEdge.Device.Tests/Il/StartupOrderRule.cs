using Mono.Cecil;
using Mono.Cecil.Cil;

namespace SolarEdge.Device.Il;

/// <summary>
/// The interpreter runs an assembly's static constructors at start-up in the order of its type table, not on first use.
/// One that reads another class's static field may therefore see 0 or null. Referenced assemblies are initialised earlier.
/// </summary>
internal static class StartupOrderRule
{
    public static IEnumerable<Finding> Check(DeviceProgram program) =>
        (from initialiser in program.Methods
         where IsInitialiser(initialiser)
         from reached in program.Reach([initialiser])
         from instruction in DeviceProgram.InstructionsOf(reached.Key)
         where instruction.OpCode.Code is Code.Ldsfld or Code.Ldsflda
         let field = ((FieldReference)instruction.Operand).Resolve()
         where field.Module == initialiser.Module && field.DeclaringType != initialiser.DeclaringType && field.DeclaringType.Methods.Any(IsInitialiser)
         select new Finding(reached.Value, $"a static initialiser reads {DeviceProgram.NameOf(field)}, which may not be set yet")).Distinct();

    private static bool IsInitialiser(MethodDefinition method) => method.IsConstructor && method.IsStatic;
}
