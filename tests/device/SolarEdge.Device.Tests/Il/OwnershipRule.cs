using Mono.Cecil;
using Mono.Cecil.Cil;

namespace SolarEdge.Device.Il;

/// <summary>Finds state that has no single owner. It sees classes, not objects, and fields, not the elements of arrays.</summary>
internal static class OwnershipRule
{
    /// <summary>The classes with a field that more than one task writes, other than to an object that it is making.</summary>
    public static IEnumerable<string> WrittenBySeveral(DeviceProgram program, IEnumerable<MethodDefinition> tasks) =>
        tasks.SelectMany(task => program.Reach([task], [.. program.Methods.Where(method => method.IsConstructor)]).Keys.SelectMany(Written).Distinct())
            .GroupBy(field => field).Where(writers => writers.Count() > 1).Select(writers => writers.Key.DeclaringType.Name).Distinct();

    /// <summary>The classes with a field that another class writes. The compiler's own closures do not count.</summary>
    public static IEnumerable<string> WrittenFromOutside(IEnumerable<MethodDefinition> methods) =>
        methods.SelectMany(method => Written(method).Where(field => field.DeclaringType != method.DeclaringType && !field.DeclaringType.IsNested && field.Module == method.Module))
            .Select(field => field.DeclaringType.Name).Distinct();

    private static IEnumerable<FieldDefinition> Written(MethodDefinition method) =>
        DeviceProgram.InstructionsOf(method).Where(step => step.OpCode.Code is Code.Stfld or Code.Stsfld).Select(step => ((FieldReference)step.Operand).Resolve());
}
