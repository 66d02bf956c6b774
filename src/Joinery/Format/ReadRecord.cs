namespace Joinery.Runtime;

/// <summary>What the head of a message says of one record or table, and how that matches the members that this version knows.</summary>
internal sealed class ReadRecord
{
    private readonly Member[][] _layouts;
    private readonly Member[] _members;

    private ReadRecord(Member[] members, Member[][] layouts)
    {
        (_members, _layouts) = (members, layouts);
        Schema = new("", null, Array.ConvertAll(members, member => member.Schema));
    }

    public RecordSchema Schema { get; }

    public static ReadRecord Decode(ByteReader input, int depth = 1, bool isInRow = false)
    {
        Limits.Require((ulong)depth, Limits.Depth, "nesting of records");
        var members = new Member[input.Count(Limits.Members, "number of a record's members")];
        for (var i = 0; i < members.Length; i++)
        {
            ReadRecord? inner = null;
            var schema = MemberSchema.Decode(input, policy => (inner = Decode(input, depth + 1, isInRow || policy == StoredPolicy.Table)).Schema);
            ByteReader.Require(i == 0 || string.CompareOrdinal(members[i - 1].Schema.Name, schema.Name) < 0, "members are out of order");
            ByteReader.Require(!isInRow || schema.Policy != StoredPolicy.Table, "a row holds a table");
            members[i] = new(schema, inner);
        }

        var layouts = new Member[input.Count() + 1][];
        layouts[WrittenRecord.EmptyLayout] = [];
        for (var i = 1; i < layouts.Length; i++)
        {
            var mask = input.Take((members.Length + 7) / 8).ToArray();
            layouts[i] = [.. members.Where((_, bit) => ((mask[bit / 8] >> (bit % 8)) & 1) == 1)];
            ByteReader.Require(layouts[i].Length > 0, "a layout has no members");
        }

        return new(members, layouts);
    }

    /// <summary>Finds the members among those that this version knows, which must agree with them.</summary>
    public void Match(RecordSchema known)
    {
        foreach (var member in _members)
        {
            var at = known.IndexOf(member.Schema.Name);
            (member.IsKnown, member.Place) = (at >= 0, at >= 0 ? at : ~at);
            member.Inner?.Match(at >= 0 ? known.Members[at].Record! : RecordSchema.Empty);
        }
    }

    public Member[] Layout(ByteReader input) => _layouts[input.Unsigned((ulong)_layouts.Length - 1)];

    public sealed class Member(MemberSchema schema, ReadRecord? inner)
    {
        public MemberSchema Schema { get; } = schema;

        public ReadRecord? Inner { get; } = inner;

        public bool IsKnown { get; set; }

        /// <summary>How many known members come before it.</summary>
        public int Place { get; set; }
    }
}
