using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>A member's stored name, policy and type. The members of a key or group are one, with commas between their names.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class MemberSchema
{
    /// <summary>A member with a policy attribute, or a lattice.</summary>
    public MemberSchema(string name, StoredPolicy policy, ValueSchema value, long? setting = null, long? secondSetting = null)
        : this(name, policy, value, (setting, secondSetting), null, null)
    {
    }

    /// <summary>A nested record.</summary>
    public MemberSchema(string name, RecordSchema record)
        : this(name, StoredPolicy.Nested, null, default, null, record)
    {
    }

    /// <summary>A table.</summary>
    public MemberSchema(string name, DeleteConflict conflict, RecordSchema row)
        : this(name, StoredPolicy.Table, row.Key!.Value, ((long)conflict, null), row.Key.Name, row)
    {
    }

    private MemberSchema(string name, StoredPolicy policy, ValueSchema? value, (long? First, long? Second) settings, string? keyName, RecordSchema? record)
    {
        (Name, Policy, Value, Settings, KeyName, Record) = (name, policy, value, settings, keyName, record);
        var signature = new ByteWriter();
        signature.Byte((byte)policy);
        if (value is not null)
        {
            value.Encode(signature);
            signature.Count((settings.First is null ? 0 : 1) | (settings.Second is null ? 0 : 2));
            Array.ForEach([.. new[] { settings.First, settings.Second }.OfType<long>()], signature.Signed);
        }

        if (keyName is not null)
        {
            signature.String(keyName);
        }

        Signature = signature.Written.ToArray();
    }

    internal string Name { get; }

    internal StoredPolicy Policy { get; }

    /// <summary>The value that the policy merges: a collection's element, or a table's key. Null for a nested record.</summary>
    internal ValueSchema? Value { get; }

    internal (long? First, long? Second) Settings { get; }

    /// <summary>The name of the key of a table's rows.</summary>
    internal string? KeyName { get; }

    /// <summary>The members of a nested record, or of a table's rows.</summary>
    internal RecordSchema? Record { get; }

    /// <summary>The bytes of all that no version may change.</summary>
    internal byte[] Signature { get; }

    /// <inheritdoc/>
    public override string ToString() => Policy switch
    {
        StoredPolicy.Nested => "a nested record",
        StoredPolicy.Table => $"a table ({(DeleteConflict)Settings.First!}) with the key {Value} {KeyName}",
        StoredPolicy.Escrow => $"[Escrow(Min = {Text.Of(Settings.First)}, Max = {Text.Of(Settings.Second)})] {Value}",
        StoredPolicy.Window => $"[Window({Text.Of(Settings.First)})] {Value}",
        _ => Settings.First is { } conflict ? $"[{Policy}, with the key {(DeleteConflict)conflict}] {Value}" : $"[{Policy}] {Value}",
    };

    /// <param name="input">Stands at the member's name.</param>
    /// <param name="readRecord">Reads the members of its record, if it has one.</param>
    internal static MemberSchema Decode(ByteReader input, Func<StoredPolicy, RecordSchema> readRecord)
    {
        var (name, policy) = (input.Name(), (StoredPolicy)input.Byte());
        if (!Enum.IsDefined(policy))
        {
            throw MergeRefusedException.Newer("the policy", (ulong)policy);
        }

        if (policy == StoredPolicy.Nested)
        {
            return new(name, readRecord(policy));
        }

        var (value, present) = (ValueSchema.Decode(input), input.Unsigned(3));
        (long? First, long? Second) settings = ((present & 1) == 0 ? null : input.Signed(), (present & 2) == 0 ? null : input.Signed());
        ByteReader.Require(Fits(policy, value.Kind, settings), "a policy has a type or setting that does not suit it");
        return policy == StoredPolicy.Table ? new(name, policy, value, settings, input.Name(), readRecord(policy)) : new(name, policy, value, settings, null, null);
    }

    internal MemberSchema With(RecordSchema record) => record == Record ? this : new(Name, Policy, Value, Settings, KeyName, record);

    private static bool Fits(StoredPolicy policy, ValueKind kind, (long? First, long? Second) settings) => policy switch
    {
        StoredPolicy.Table or StoredPolicy.ForeignKey => settings is ( >= 0 and <= (long)DeleteConflict.Coordinated, null),
        StoredPolicy.Window => settings is ( > 0 and <= int.MaxValue, null),
        StoredPolicy.Escrow => kind is ValueKind.Int32 or ValueKind.Int64 && settings is not (null, null) && !(settings.First > settings.Second),
        StoredPolicy.Additive => kind is ValueKind.Int32 or ValueKind.Int64 or ValueKind.Decimal,
        StoredPolicy.EnableWins or StoredPolicy.DisableWins => kind == ValueKind.Boolean,
        _ => true,
    };
}
