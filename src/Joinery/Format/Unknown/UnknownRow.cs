using Key = Joinery.Runtime.KeyState<Joinery.Runtime.UnknownValue?, Joinery.Runtime.UnknownRules>;

namespace Joinery.Runtime;

/// <summary>A row of an unknown table. It knows only its key, so all its members are kept as unknown ones.</summary>
internal readonly struct UnknownRow(Key key) : IRowMembers<UnknownRow, UnknownValue, UnknownValue>
{
    private readonly Key _key = key;

    public static RecordSchema Schema => RecordSchema.Empty;

    public static UnknownRow Unwritten => default;

    public static UnknownRow Start(UnknownValue value, Writer writer) => new(Key.Start(value, writer, "key"));

    public static UnknownRow Write(UnknownRow state, UnknownValue value, Writer writer) => new(state._key.Write(value, writer, "key"));

    public static UnknownRow Merge(UnknownRow mine, UnknownRow theirs) => new(mine._key.Merge(theirs._key));

    public static bool IsAtMost(UnknownRow mine, UnknownRow theirs) => mine._key.IsAtMost(theirs._key);

    public static UnknownValue Read(UnknownRow state) => state._key.Value!;

    public static void Check(UnknownValue value)
    {
    }

    public static bool Same(UnknownValue a, UnknownValue b) => UnknownRules.Same(a, b);

    public static UnknownValue KeepLocal(UnknownValue read, UnknownValue local) => read;

    public static bool Encode(UnknownRow state, StateWriter output) => output.Record(Schema).End();

    public static UnknownRow Apply(UnknownRow state, StateReader input)
    {
        input.Record().End();
        return state;
    }

    public static UnknownValue KeyOf(UnknownValue row) => row;

    public static int CompareKeys(UnknownValue a, UnknownValue b) => UnknownRules.Compare(a, b);

    public static int CompareKeyForms(UnknownValue a, UnknownValue b) => UnknownRules.CompareForm(a, b);

    public static string CanonicalKey(UnknownValue key) => UnknownRules.Canonical(key);

    public static UnknownValue StoredKey(UnknownRow state) => Read(state);

    public static UnknownRow WithKey(UnknownRow state, UnknownValue key) => Start(key, default);

    public static void EncodeKey(UnknownValue previous, UnknownValue key, ByteWriter output) => KeyBytes<UnknownValue?, UnknownRules>.Encode(previous, key, output);

    public static UnknownValue DecodeKey(UnknownValue previous, ByteReader input) => KeyBytes<UnknownValue?, UnknownRules>.Decode(previous, input)!;
}
