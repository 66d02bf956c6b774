namespace Joinery.Runtime;

/// <summary>What a state descends from: one founder in a type with locks or escrow, and otherwise an initial value.</summary>
/// <remarks>The initial value is known member by member, so that versions of a record agree if the members that they share do.</remarks>
internal sealed class Lineage
{
    // In the order of their paths.
    private readonly InitialPart[] _parts;

    private Lineage(Guid founder, InitialPart[] parts) => (Founder, _parts) = (founder, parts);

    /// <summary>Empty if the lineage has none.</summary>
    public Guid Founder { get; }

    public static Lineage FoundedBy(Guid founder) => new(founder, []);

    public static Lineage Of<TMembers>(TMembers initial)
        where TMembers : struct, IStoredRecord<TMembers>
    {
        var root = new WrittenRecord(TMembers.Schema, isDigested: true);
        new StateWriter(ReplicaVersion.None, Since.Nothing, root).Members(initial, root, null);

        // Two paths with one digest count as one member.
        return new(Guid.Empty, [.. root.Digests("").GroupBy(part => part.Path).OrderBy(same => same.Key).Select(same => same.Aggregate(
            (a, b) => new(a.Path, (ushort)(a.Signature ^ b.Signature), a.Value ^ b.Value)))]);
    }

    public static Lineage Decode(ByteReader input)
    {
        if (input.Flag())
        {
            var founder = input.Id();
            ByteReader.Require(founder != Guid.Empty, "the founder has no id");
            return FoundedBy(founder);
        }

        List<InitialPart> parts = [];
        for (var count = input.Count(); parts.Count < count;)
        {
            parts.Add(InitialPart.Decode(input));
            ByteReader.Require(parts.Count == 1 || parts[^2].Path < parts[^1].Path, "the parts of the initial value are out of order");
        }

        return new(Guid.Empty, [.. parts]);
    }

    public void Encode(ByteWriter output)
    {
        output.Flag(Founder != Guid.Empty);
        if (Founder != Guid.Empty)
        {
            output.Id(Founder);
            return;
        }

        output.Count(_parts.Length);
        foreach (var part in _parts)
        {
            part.Encode(output);
        }
    }

    public bool Matches(Lineage other) => IsAtMost(other) || (Founder == other.Founder && !Conflicts(other).Any());

    /// <summary>Whether the other is this lineage, and has the initial value of each member that this one has.</summary>
    public bool IsAtMost(Lineage other) =>
        this == other || (Founder == other.Founder && (_parts.AsSpan().SequenceEqual(other._parts) || !_parts.Except(other._parts).Any()));

    /// <summary>Joins two lineages that match.</summary>
    public Lineage Merge(Lineage other) => other.IsAtMost(this) ? this : new(Founder, [.. _parts.Union(other._parts).OrderBy(part => part.Path)]);

    /// <summary>Says why another lineage does not match.</summary>
    public MergeRefusedException Refusal(Lineage other, RecordSchema schema)
    {
        if (Founder != other.Founder)
        {
            return new(
                MergeRefusal.OtherLineage,
                $"These states of {schema.Name} belong to different lineages. With locks or escrow, each replica made from a value founds its own, so make one, and fork the others or make them from its state.");
        }

        var (mine, theirs) = Conflicts(other).OrderBy(pair => pair.Mine.Signature == pair.Theirs.Signature).First();
        var member = Paths(schema, "").FirstOrDefault(path => InitialPart.PathOf(path) == mine.Path) is { } found ? $"'{schema.Name}{found}'" : "a member of another version";
        return mine.Signature == theirs.Signature
            ? new(MergeRefusal.OtherLineage, $"These states of {schema.Name} started from different initial values of {member}. Start replicas from the same value, or fork one from another.")
            : new(MergeRefusal.ChangedMember, $"The type or policy of {member} is not the same on the other side. {RecordSchema.KeepsItsType}");
    }

    private static IEnumerable<string> Paths(RecordSchema schema, string path) =>
        schema.Members.SelectMany(member => Paths(member.Record ?? RecordSchema.Empty, $"{path}.{member.Name}").Prepend($"{path}.{member.Name}"));

    private IEnumerable<(InitialPart Mine, InitialPart Theirs)> Conflicts(Lineage other) =>
        _parts.Join(other._parts, part => part.Path, part => part.Path, (mine, theirs) => (Mine: mine, Theirs: theirs)).Where(pair => pair.Mine != pair.Theirs);
}
