using Mono.Cecil;
using Mono.Cecil.Cil;

namespace SolarEdge.Device.Il;

/// <summary>What instructions do to the evaluation stack.</summary>
internal static class EvaluationStack
{
    /// <summary>The most values that a method has on its stack. A short method's header says 8, whatever it needs.</summary>
    public static int Deepest(MethodDefinition method)
    {
        Dictionary<Instruction, int> atTarget = method.Body.ExceptionHandlers.Where(handler => handler.HandlerType != ExceptionHandlerType.Finally)
            .SelectMany(handler => new[] { handler.HandlerStart, handler.FilterStart }).OfType<Instruction>().ToDictionary(start => start, _ => 1);
        int depth = 0;
        int deepest = 0;
        foreach (Instruction instruction in method.Body.Instructions)
        {
            depth = atTarget.GetValueOrDefault(instruction, depth) - PopCount(instruction) + PushCount(instruction);
            deepest = Math.Max(deepest, depth);
            if (instruction.Operand is Instruction target)
            {
                atTarget[target] = depth;
            }

            depth = instruction.OpCode.FlowControl is FlowControl.Branch or FlowControl.Return or FlowControl.Throw ? 0 : depth;
        }

        return deepest;
    }

    // Cecil names a fixed stack behaviour after its operands, as in Popref_popi_popi8.
    public static int PopCount(Instruction instruction) => instruction.OpCode.StackBehaviourPop switch
    {
        StackBehaviour.Pop0 or StackBehaviour.PopAll => 0,
        StackBehaviour.Varpop => instruction.Operand is IMethodSignature callee
            ? callee.Parameters.Count + (callee.HasThis && instruction.OpCode.Code != Code.Newobj ? 1 : 0)
            : 0,
        StackBehaviour operands => operands.ToString().Split('_').Length,
    };

    public static int PushCount(Instruction instruction) => instruction.OpCode.StackBehaviourPush switch
    {
        StackBehaviour.Push0 => 0,
        StackBehaviour.Push1_push1 => 2,
        StackBehaviour.Varpush => ((IMethodSignature)instruction.Operand).ReturnType.FullName == "System.Void" ? 0 : 1,
        _ => 1,
    };
}
