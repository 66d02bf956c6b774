using System.Text.Json;

namespace Joinery.Runtime;

/// <summary>Shows a value as JSON, with all that a program could see of it.</summary>
internal static class ValueJson
{
    public static void Write(UnknownValue? value, ValueSchema type, Utf8JsonWriter writer)
    {
        if (value is null)
        {
            writer.WriteNullValue();
        }
        else if (type.Kind is ValueKind.Nullable or ValueKind.Enum)
        {
            Write(value, type.Element, writer);
        }
        else if (value is not UnknownValue.Composite { Items: var items })
        {
            WriteScalar(value.Content, writer);
        }
        else if (type.Kind == ValueKind.Record || type.Parts is [{ Name.Length: > 0 }, ..])
        {
            writer.WriteStartObject();
            foreach (var ((name, part), item) in type.Parts.Zip(items))
            {
                writer.WritePropertyName(name);
                Write(item, part, writer);
            }

            writer.WriteEndObject();
        }
        else
        {
            writer.WriteStartArray();
            foreach (var (index, item) in items.Index())
            {
                Write(item, type.Parts[type.Kind == ValueKind.Tuple ? index : 0].Type, writer);
            }

            writer.WriteEndArray();
        }
    }

    private static void WriteScalar(object content, Utf8JsonWriter writer)
    {
        switch (content)
        {
            case bool flag:
                writer.WriteBooleanValue(flag);
                break;
            case string or char when content.ToString() is var text && ByteWriter.SizeOf(text) % 2 == 1:
                // The writer would put U+FFFD in the place of a lone surrogate.
                writer.WriteRawValue(CanonicalText.Quote(text!), skipInputValidation: true);
                break;
            case DateTime or DateTimeOffset or DateOnly or TimeOnly:
                writer.WriteStringValue(CanonicalText.Format((IFormattable)content, "O"));
                break;
            case string or char or Guid or TimeSpan:
                writer.WriteStringValue(content.ToString());
                break;
            default:
                WriteNumber(CanonicalText.Format((IFormattable)content), writer);
                break;
        }
    }

    // JSON has no number for NaN or an infinity.
    private static void WriteNumber(string number, Utf8JsonWriter writer)
    {
        if (char.IsAsciiDigit(number[^1]))
        {
            writer.WriteRawValue(number);
        }
        else
        {
            writer.WriteStringValue(number);
        }
    }
}
