using Mono.Cecil;
using Mono.Cecil.Cil;

namespace SolarEdge.Device.Il;

/// <summary>
/// The interpreter runs a small instance method inside its caller's frame, and leaves one stale slot between the two. A collection
/// meanwhile may follow that slot and set a bit anywhere. So no method that may be inlined may wait or allocate, at any depth.
/// </summary>
internal static class InliningRule
{
    private const string Mark = "NotInlinedAttribute";

    // The timer does not wait, but every task reads it in every step, so threads are often switched there.
    private static readonly HashSet<string> Waits =
        ["System.Threading.Thread.Sleep", "System.Threading.Monitor.Enter", "nanoFramework.Runtime.Native.GC.Run", "nanoFramework.Hardware.Esp32.HighResTimer.GetCurrent"];

    public static IEnumerable<Finding> Check(DeviceProgram program)
    {
        HashSet<MethodDefinition> atRisk = AtRisk(program);
        return atRisk.Where(method => !IsMarked(method))
            .Select(method => new Finding(method.FullName, "may be inlined while it waits or allocates; mark it [NotInlined]"))
            .Concat(program.Methods.Where(IsMarked).Except(atRisk).Select(method => new Finding(method.FullName, "no longer needs [NotInlined]")));
    }

    private static HashSet<MethodDefinition> AtRisk(DeviceProgram program)
    {
        HashSet<MethodDefinition> direct = [.. program.Methods.Where(method => AllocationRule.InMethod(program, method).Any()
            || DeviceProgram.InstructionsOf(method).Any(step => step.Operand is MethodReference callee && Waits.Contains(DeviceProgram.NameOf(callee))))];
        MethodDefinition[] delegated = [.. program.Methods.SelectMany(DeviceProgram.InstructionsOf).Where(step => step.OpCode.Code is Code.Ldftn or Code.Ldvirtftn)
            .Select(step => ((MethodReference)step.Operand).Resolve()).Where(program.Owns)];
        IEnumerable<MethodDefinition> inlined =
            from caller in program.Methods.Where(method => method.HasBody)
            let room = Room(caller)
            from callee in caller.Body.Instructions.SelectMany(step => step.Operand is MethodReference { Name: "Invoke" } invoke
                ? delegated.Where(target => Fits(target, invoke)) : program.Callees(step))
            where callee.HasBody && !callee.IsStatic && !callee.IsConstructor && room > Need(callee)
            select callee;
        return [.. inlined.Distinct().Where(method => program.Reach([method]).Keys.Any(direct.Contains))];
    }

    private static bool Fits(MethodDefinition target, MethodReference invoke) =>
        target.Parameters.Count == invoke.Parameters.Count && target.ReturnType.FullName == invoke.ReturnType.FullName;

    private static bool IsMarked(MethodDefinition method) => method.CustomAttributes.Any(attribute => attribute.AttributeType.Name == Mark);

    // A frame has three slots more than the converter says that its stack needs, and at least ten with its locals. The converter
    // can count a returned value as still on the stack after the return.
    private static int Room(MethodDefinition caller)
    {
        int returns = caller.ReturnType.MetadataType == MetadataType.Void ? 0 : caller.Body.Instructions.Count(step => step.OpCode.Code == Code.Ret) - 1;
        return Math.Max(EvaluationStack.Deepest(caller) + Math.Max(0, returns) + 3, 10 - caller.Body.Variables.Count) + 1;
    }

    // The arguments count twice: once as they lie on the caller's stack, and once in the interpreter's own sum, which adds two.
    private static int Need(MethodDefinition callee) => (2 * (callee.Parameters.Count + 1)) + callee.Body.Variables.Count + EvaluationStack.Deepest(callee) + 2;
}
