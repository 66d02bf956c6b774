using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;

namespace Joinery.Testing;

/// <summary>Finds the numbers and strings in a record's own code, as that is where its rules change their answer.</summary>
internal static class Constants
{
    private const BindingFlags Declared = RecordShape.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    private static readonly Dictionary<short, OpCode> Codes = typeof(OpCodes).GetFields().Select(field => (OpCode)field.GetValue(null)!).ToDictionary(code => code.Value);

    public static IEnumerable<object> In(Type record)
    {
        // Lambdas are in nested classes whose names start with "<".
        var methods = record.GetMethods(Declared).Where(method => method.Name.StartsWith('<') || !method.IsDefined(typeof(CompilerGeneratedAttribute)))
            .Concat(record.GetNestedTypes(BindingFlags.NonPublic).Where(nested => nested.Name.StartsWith('<')).SelectMany(nested => nested.GetMethods(Declared)));
        return methods.OrderBy(method => method.MetadataToken).SelectMany(In);
    }

    private static IEnumerable<object> In(MethodInfo method)
    {
        var body = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        for (var at = 0; at < body.Length;)
        {
            var code = Codes[body[at] == OpCodes.Prefix1.Value ? (short)((body[at] << 8) | body[at + 1]) : body[at]];
            at += code.Size;
            object? constant = code.OperandType switch
            {
                OperandType.ShortInlineI when code == OpCodes.Ldc_I4_S => (long)(sbyte)body[at],
                OperandType.InlineI => (long)BitConverter.ToInt32(body, at),
                OperandType.InlineI8 => BitConverter.ToInt64(body, at),
                OperandType.InlineR => BitConverter.ToDouble(body, at),
                OperandType.InlineString => method.Module.ResolveString(BitConverter.ToInt32(body, at)),
                _ => code.Value >= OpCodes.Ldc_I4_2.Value && code.Value <= OpCodes.Ldc_I4_8.Value ? (long)(code.Value - OpCodes.Ldc_I4_0.Value) : null,
            };
            if (constant is not null)
            {
                yield return constant;
            }

            at += code.OperandType switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineI or OperandType.ShortInlineVar or OperandType.ShortInlineBrTarget => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + (4 * BitConverter.ToInt32(body, at)),
                _ => 4,
            };
        }
    }
}
