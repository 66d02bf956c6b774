using System.Globalization;
using System.Text.Json;

namespace Joinery.Runtime;

/// <summary>Dumps a state as JSON. It goes through the members as <see cref="StateWriter"/> does, so generated code needs nothing more.</summary>
internal sealed class StateJson
{
    private readonly ByteWriter _value = new();
    private ValueSchema? _type;

    public StateJson(Utf8JsonWriter writer, StateWriter output)
    {
        (Writer, Output) = (writer, output);
        output.Json = this;
    }

    public Utf8JsonWriter Writer { get; }

    public StateWriter Output { get; }

    /// <summary>Writes an object of the members that have a write which the receiver lacks.</summary>
    public void Members<TMembers>(TMembers members, WrittenRecord record, UnknownRecord? unknown)
        where TMembers : struct, IStoredRecord<TMembers> => Object("members", () => Output.Members(members, record, unknown));

    public void Member(MemberSchema member, Func<bool> encode, Action dump)
    {
        var (start, outer) = (Output.Length, _type);
        if (member.Record is not null || encode())
        {
            _type = member.Value;
            Object(member.Name, () =>
            {
                Writer.WriteString("policy", member.Policy.ToString());
                dump();
            });
        }

        (Output.Length, _type) = (start, outer);
    }

    public void Object(string name, Action write)
    {
        Writer.WriteStartObject(name);
        write();
        Writer.WriteEndObject();
    }

    /// <summary>Writes an array with an object for each item.</summary>
    public void List<TItem>(string name, IEnumerable<TItem> items, Action<TItem> write) => Array(name, items, item =>
    {
        Writer.WriteStartObject();
        write(item);
        Writer.WriteEndObject();
    });

    /// <summary>Writes a value of the current member's type.</summary>
    public void Value<T, TRules>(string name, T value)
        where TRules : IValueRules<T>
    {
        Writer.WritePropertyName(name);
        Encoded(output => TRules.Encode(value, output), UnknownRules.Decode);
    }

    public void Values<T, TRules>(string name, IEnumerable<T> values)
        where TRules : IValueRules<T> => Array(name, values, value => Encoded(output => TRules.Encode(value, output), UnknownRules.Decode));

    /// <summary>Writes the value that some bytes hold. By way of bytes, one piece of code shows every type.</summary>
    public void Encoded(Action<ByteWriter> encode, Func<ByteReader, UnknownValue?> decode)
    {
        (_value.Length, _value.UnknownType) = (0, _type);
        encode(_value);
        ValueJson.Write(decode(new(_value.Written.ToArray()) { UnknownType = _type }), _type!, Writer);
    }

    public void Number(string name, IFormattable number)
    {
        Writer.WritePropertyName(name);
        Writer.WriteRawValue(CanonicalText.Format(number));
    }

    public void Commit(string name, Commit commit) => Writer.WriteString(name, Describe(commit));

    public void Commits(string name, IEnumerable<Commit> commits) => Array(name, commits, commit => Writer.WriteStringValue(Describe(commit)));

    public void Write<T, TRules>(Stamped<T> write)
        where TRules : IValueRules<T>
    {
        Value<T, TRules>("value", write.Value);
        Commit("commit", write.Commit);
    }

    public void Slots<T>(string name, IEnumerable<Slots<T>.Slot> slots, Action<T> writeValue) => List(name, slots, slot =>
    {
        Commit("commit", slot.Commit);
        if (slot.EndedBy is { } end)
        {
            Commit("endedBy", end);
        }
        else
        {
            writeValue(slot.Value);
        }
    });

    /// <summary>Writes the value that a member shows, and the writes that it comes from.</summary>
    public void Writes<T, TRules>(T value, IEnumerable<Slots<T>.Slot> slots)
        where TRules : IValueRules<T>
    {
        Value<T, TRules>("value", value);
        Slots("writes", slots, written => Value<T, TRules>("value", written));
    }

    private static string Describe(Commit commit) =>
        !commit.HasWriter ? (commit.IsDefault ? "default" : "initial")
        : commit.Time > DateTime.MaxValue.Ticks ? $"{Text.Of(commit.Time)} by {commit.Replica}"
        : string.Create(CultureInfo.InvariantCulture, $"{new DateTime(commit.Time, DateTimeKind.Utc):O} by {commit.Replica}");

    private void Array<TItem>(string name, IEnumerable<TItem> items, Action<TItem> write)
    {
        Writer.WriteStartArray(name);
        foreach (var item in items)
        {
            write(item);
        }

        Writer.WriteEndArray();
    }
}
