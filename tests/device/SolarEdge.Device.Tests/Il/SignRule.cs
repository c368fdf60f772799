using Mono.Cecil;
using Mono.Cecil.Cil;

namespace SolarEdge.Device.Il;

/// <summary>
/// The interpreter tags each stack value as signed or unsigned and shifts and converts it by that tag. A cast from uint to int
/// emits no IL, and widening an unsigned value to long emits conv.u8, so both leave the tag unsigned and lose a negative value's sign.
/// This follows the tags within one expression; it does not follow them into a call or out of one.
/// </summary>
internal static class SignRule
{
    private enum Tag
    {
        Signed,

        /// <summary>Unsigned with the top bit clear, where the tag makes no difference.</summary>
        Small,
        Unsigned,
        UnsignedArray,
    }

    public static IEnumerable<Finding> Check(DeviceProgram program) =>
        program.Methods.Where(LosesSign).Select(method =>
            new Finding(DeviceProgram.NameOf(method), "a signed shift or conversion of a value that the interpreter still holds as unsigned"));

    private static bool LosesSign(MethodDefinition method)
    {
        Stack<Tag> stack = [];
        foreach (Instruction instruction in DeviceProgram.InstructionsOf(method))
        {
            // After the loop this is the deepest operand, which is the one whose tag a result takes.
            Tag left = Tag.Signed;
            for (int count = EvaluationStack.PopCount(instruction); count > 0; count--)
            {
                left = stack.TryPop(out Tag top) ? top : Tag.Signed;
            }

            if (left == Tag.Unsigned && instruction.OpCode.Code is Code.Shr or Code.Conv_I8 or Code.Conv_R4 or Code.Conv_R8)
            {
                return true;
            }

            for (int count = EvaluationStack.PushCount(instruction); count > 0; count--)
            {
                stack.Push(Result(method, instruction, left));
            }

            if (instruction.OpCode.FlowControl is FlowControl.Branch or FlowControl.Return or FlowControl.Throw)
            {
                stack.Clear();
            }
        }

        return false;
    }

    private static Tag Result(MethodDefinition method, Instruction instruction, Tag left) => instruction.OpCode.Code switch
    {
        Code.Dup => left,
        Code.Conv_U4 or Code.Ldelem_U4 or Code.Ldind_U4 => Tag.Unsigned,
        Code.Conv_U8 => Tag.Small,
        Code.Ldelem_I8 => left == Tag.UnsignedArray ? Tag.Unsigned : Tag.Signed,
        Code.And or Code.Shr or Code.Shr_Un or Code.Div_Un or Code.Rem_Un => left == Tag.Signed ? Tag.Signed : Tag.Small,
        Code.Add or Code.Sub or Code.Mul or Code.Div or Code.Rem or Code.Or or Code.Xor or Code.Shl or Code.Neg or Code.Not =>
            left == Tag.Signed ? Tag.Signed : Tag.Unsigned,
        _ => Loaded(method, instruction)?.FullName switch
        {
            "System.UInt32" or "System.UInt64" => Tag.Unsigned,
            "System.UInt64[]" => Tag.UnsignedArray,
            _ => Tag.Signed,
        },
    };

    private static TypeReference? Loaded(MethodDefinition method, Instruction instruction) => (instruction.OpCode.Code, instruction.Operand) switch
    {
        ( >= Code.Ldloc_0 and <= Code.Ldloc_3, _) => method.Body.Variables[instruction.OpCode.Code - Code.Ldloc_0].VariableType,
        ( >= Code.Ldarg_0 and <= Code.Ldarg_3, _) =>
            method.Parameters.FirstOrDefault(parameter => parameter.Sequence == instruction.OpCode.Code - Code.Ldarg_0)?.ParameterType,
        (Code.Ldloc or Code.Ldloc_S, VariableDefinition local) => local.VariableType,
        (Code.Ldarg or Code.Ldarg_S, ParameterDefinition parameter) => parameter.ParameterType,
        (Code.Ldfld or Code.Ldsfld, FieldReference field) => field.FieldType,
        (Code.Call or Code.Callvirt, MethodReference callee) => callee.ReturnType,
        _ => null,
    };
}
