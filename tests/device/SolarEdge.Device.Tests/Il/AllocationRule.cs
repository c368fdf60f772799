using Mono.Cecil;
using Mono.Cecil.Cil;

namespace SolarEdge.Device.Il;

/// <summary>Finds what makes a heap object on the interpreter, which is more than on desktop .NET.</summary>
internal static class AllocationRule
{
    /// <summary>Members of mscorlib and the packages whose sources show no allocation. A call to any other one is reported.</summary>
    private static readonly HashSet<string> KnownNotToAllocate =
    [
        "System.Array.Clear", "System.Array.Copy",
        "System.BitConverter.DoubleToInt64Bits", "System.BitConverter.Int64BitsToDouble",
        "System.DateTime.get_Ticks", "System.DateTime.get_UtcNow",
        "System.Double.IsInfinity", "System.Double.IsNaN", "System.Double.IsNegativeInfinity", "System.Double.IsPositiveInfinity",
        "System.String.get_Chars", "System.String.get_Length", "System.String.IndexOf", "System.String.op_Equality", "System.String.op_Inequality",
        "System.Threading.Monitor.Enter", "System.Threading.Monitor.Exit", "System.Threading.Thread.Sleep",
        "System.Random.Next",

        // The packages. Some make an exception for a closed port or a timeout, but nothing when they succeed.
        "System.Device.Adc.AdcChannelBase.ReadValue", "System.Device.Gpio.GpioPin.Toggle",
        "System.IO.Ports.SerialPort.get_BytesToRead", "System.IO.Ports.SerialPort.Read", "System.IO.Ports.SerialPort.Write",
        "nanoFramework.Hardware.Esp32.HighResTimer.GetCurrent", "nanoFramework.M2Mqtt.MqttClient.get_IsConnected",
        "nanoFramework.Runtime.Native.GC.Run", "nanoFramework.Runtime.Native.Power.RebootDevice", "nanoFramework.Runtime.Native.Rtc.SetSystemTime",
    ];

    /// <summary>Every allocation that a call to one of <paramref name="roots"/> can reach without entering one of <paramref name="excused"/>.</summary>
    public static IEnumerable<Finding> Check(DeviceProgram program, IEnumerable<MethodDefinition> roots, params IReadOnlyCollection<MethodDefinition> excused) =>
        program.Reach(roots, excused).SelectMany(reached => InMethod(program, reached.Key).Select(what => new Finding(reached.Value, what))).Distinct();

    /// <summary>What a method allocates itself, or has a package allocate.</summary>
    public static IEnumerable<string> InMethod(DeviceProgram program, MethodDefinition method)
    {
        IEnumerable<TypeReference> locals = method.HasBody ? method.Body.Variables.Select(local => local.VariableType) : [];
        return locals.Where(IsStruct).Select(type => $"a struct local ({type.Name})")
            .Concat(DeviceProgram.InstructionsOf(method).Select(instruction => InInstruction(program, instruction)).OfType<string>());
    }

    private static string? InInstruction(DeviceProgram program, Instruction instruction) => (instruction.OpCode.Code, instruction.Operand) switch
    {
        (Code.Newobj, MethodReference constructor) when IsHeldAsNumber(constructor.DeclaringType) => null,
        (Code.Newobj, MethodReference constructor) => IsDelegate(constructor.DeclaringType) ? "a new delegate" : $"new {constructor.DeclaringType.Name}",
        (Code.Newarr, TypeReference element) => $"a new array of {element.Name}",
        (Code.Box, TypeReference type) => $"boxing of {type.Name}",
        (Code.Ldstr, _) => "a string literal",
        (Code.Ldfld or Code.Ldsfld, FieldReference field) when IsStruct(field.FieldType) => Copy(field.FieldType),
        (Code.Ldelem_Any or Code.Ldobj or Code.Unbox_Any, TypeReference type) when IsStruct(type) => Copy(type),
        (Code.Call or Code.Callvirt, MethodReference callee) => InCall(program, callee),
        _ => null,
    };

    private static string? InCall(DeviceProgram program, MethodReference callee)
    {
        if (IsDelegate(callee.DeclaringType))
        {
            return "a call through a delegate, whose target cannot be followed";
        }

        if (!program.Owns(callee) && !KnownNotToAllocate.Contains(DeviceProgram.NameOf(callee)))
        {
            return $"a call to {DeviceProgram.NameOf(callee)}, which may allocate";
        }

        TypeReference? byValue = callee.Parameters.Select(parameter => parameter.ParameterType).Append(callee.ReturnType).FirstOrDefault(IsStruct);
        return byValue is null ? null : Copy(byValue);
    }

    private static string Copy(TypeReference type) => $"a copy of a struct ({type.Name})";

    private static bool IsDelegate(TypeReference type) => type.Resolve()?.BaseType?.FullName == "System.MulticastDelegate";

    private static bool IsHeldAsNumber(TypeReference type) => type.IsPrimitive || type.FullName is "System.DateTime" or "System.TimeSpan";

    private static bool IsStruct(TypeReference type) =>
        type.IsValueType && !IsHeldAsNumber(type) && type.MetadataType != MetadataType.Void && !type.Resolve().IsEnum;
}
