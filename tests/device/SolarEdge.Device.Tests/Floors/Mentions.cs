using System.Text.RegularExpressions;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace SolarEdge.Device.Floors;

/// <summary>What a type names.</summary>
internal static partial class Mentions
{
    /// <summary>The outermost types in its declarations, attributes and code, with those of the types nested in it.</summary>
    public static IEnumerable<TypeReference> InCompiled(TypeDefinition type) => PartsOf(type).SelectMany(Expand);

    /// <summary>
    /// Each <c>Word.Word</c> in a file's code, and <c>Word.*</c> for a static import. The compiler leaves no trace of a constant's
    /// owner, nor of an enumeration whose member is used as a number.
    /// </summary>
    public static HashSet<string> InSource(string path)
    {
        string code = CommentOrText().Replace(File.ReadAllText(path), match => match.Groups["interpolated"].Success ? match.Value : " ");
        return
        [
            .. MemberAccess().Matches(code).Select(match => $"{match.Groups[1]}.{match.Groups[2]}"),
            .. StaticImport().Matches(code).Select(match => $"{match.Groups[1]}.*"),
        ];
    }

    /// <summary>The forms in which <see cref="InSource"/> would give a use of the type's constants.</summary>
    public static IEnumerable<string> ConstantsOf(TypeDefinition type) =>
        type.Fields.Where(field => field.IsLiteral && !field.IsPrivate).SelectMany(field => (string[])[$"{type.Name}.{field.Name}", $"{type.Name}.*"])
            .Concat(type.NestedTypes.Where(nested => !nested.IsNestedPrivate).SelectMany(ConstantsOf));

    private static IEnumerable<object?> PartsOf(TypeDefinition type) =>
    [
        type.BaseType, .. type.Interfaces.Select(implemented => implemented.InterfaceType), .. Constraints(type), .. type.CustomAttributes,
        .. type.Fields, .. type.Fields.Concat<ICustomAttributeProvider>(type.Properties).Concat(type.Events).SelectMany(member => member.CustomAttributes),
        .. type.Methods.SelectMany(PartsOf), .. type.NestedTypes.SelectMany(PartsOf),
    ];

    private static IEnumerable<object?> PartsOf(MethodDefinition method) =>
    [
        method, .. Constraints(method), .. method.CustomAttributes, .. method.MethodReturnType.CustomAttributes, .. method.Parameters.SelectMany(parameter => parameter.CustomAttributes),
        .. method.Body?.Variables.Select(variable => variable.VariableType) ?? [],
        .. method.Body?.ExceptionHandlers.Select(handler => handler.CatchType) ?? [],
        .. method.Body?.Instructions.Select(instruction => instruction.Operand).Where(operand => operand is not Instruction) ?? [],
    ];

    private static IEnumerable<TypeReference> Constraints(IGenericParameterProvider owner) =>
        owner.GenericParameters.SelectMany(parameter => parameter.Constraints).Select(constraint => constraint.ConstraintType);

    private static IEnumerable<TypeReference> Expand(object? part) => part switch
    {
        GenericParameter => [],
        GenericInstanceType generic => generic.GenericArguments.Append(generic.ElementType).SelectMany(Expand),
        TypeSpecification wrapped => Expand(wrapped.ElementType),
        TypeReference type => type.IsNested ? Expand(type.DeclaringType) : [type],
        GenericInstanceMethod generic => generic.GenericArguments.Append<object>(generic.ElementMethod).SelectMany(Expand),
        MethodReference method => method.Parameters.Select(parameter => parameter.ParameterType).Append(method.ReturnType).Append(method.DeclaringType).SelectMany(Expand),
        FieldReference field => Expand(field.FieldType).Concat(Expand(field.DeclaringType)),

        // The framework's attributes can be read only with its assemblies at hand, and are left at their name.
        CustomAttribute { AttributeType: TypeDefinition } own => own.ConstructorArguments.Select(argument => argument.Value).Append(own.Constructor).SelectMany(Expand),
        _ => [],
    };

    // The character literal comes first, since it can hold a quote.
    [GeneratedRegex(""""'(?:\\.|[^'\\])+'|//.*|/\*[\s\S]*?\*/|(?<interpolated>\$@?|@\$)?(?:"""[\s\S]*?"""|(?<=@\$?)"(?:[^"]|"")*"|"(?:\\.|[^"\\\n])*")"""")]
    private static partial Regex CommentOrText();

    [GeneratedRegex(@"\b(\w+)(?=\s*\.\s*(\w+))")]
    private static partial Regex MemberAccess();

    [GeneratedRegex(@"\busing static [\w.]*?(\w+);")]
    private static partial Regex StaticImport();
}
