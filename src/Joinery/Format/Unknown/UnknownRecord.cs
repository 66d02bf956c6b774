namespace Joinery.Runtime;

/// <summary>The unknown members of a record, by name. A nested record is here for its own unknown members, even if it is known itself.</summary>
internal sealed class UnknownRecord((string Name, UnknownMember State)[] members) : UnknownMember
{
    public static UnknownRecord Empty { get; } = new([]);

    /// <summary>In the ordinal order of their names. Never write to this array.</summary>
    public (string Name, UnknownMember State)[] Members { get; } = members;

    public static UnknownRecord? Merge(UnknownRecord? mine, UnknownRecord? theirs) =>
        mine is null || theirs is null || mine == theirs ? mine ?? theirs : Join(mine.Members, theirs.Members, static (a, b) => a == b ? a : a.Merge(b));

    public static bool IsAtMost(UnknownRecord? mine, UnknownRecord? theirs) =>
        mine is null || mine == theirs || Array.TrueForAll(mine.Members, member => theirs?.Find(member.Name) is { } other && member.State.IsAtMost(other));

    public static UnknownRecord Replacing(UnknownRecord? record, (string Name, UnknownMember State)[] members) =>
        record is null ? new(members) : Join(record.Members, members, static (_, replacement) => replacement);

    public UnknownMember? Find(string name) => Members.AsSpan().BinarySearch(new ByName(name)) is >= 0 and var at ? Members[at].State : null;

    public override bool Encode(StateWriter output)
    {
        output.Unknown = this;
        return UnknownRow.Encode(default, output);
    }

    public override UnknownMember Apply(StateReader input)
    {
        input.Unknown = this;
        UnknownRow.Apply(default, input);
        return input.Unknown!;
    }

    public override void Dump(StateJson json) => json.Members(default(UnknownRow), json.Output.Next, this);

    public override UnknownMember Merge(UnknownMember other) => Merge(this, (UnknownRecord)other)!;

    public override bool IsAtMost(UnknownMember other) => IsAtMost(this, (UnknownRecord)other);

    public override UnknownRecord Compact(Compactor compactor) => new(Array.ConvertAll(Members, member => (member.Name, member.State.Compact(compactor))));

    private static UnknownRecord Join((string Name, UnknownMember State)[] mine, (string Name, UnknownMember State)[] theirs, Func<UnknownMember, UnknownMember, UnknownMember> join)
    {
        var joined = new List<(string, UnknownMember)>(mine.Length);
        for (int i = 0, j = 0; i < mine.Length || j < theirs.Length;)
        {
            var order = i == mine.Length ? 1 : j == theirs.Length ? -1 : string.CompareOrdinal(mine[i].Name, theirs[j].Name);
            joined.Add(order < 0 ? mine[i++] : order > 0 ? theirs[j++] : (mine[i].Name, join(mine[i++].State, theirs[j++].State)));
        }

        return new([.. joined]);
    }

    private readonly struct ByName(string name) : IComparable<(string Name, UnknownMember State)>
    {
        public int CompareTo((string Name, UnknownMember State) other) => string.CompareOrdinal(name, other.Name);
    }
}
