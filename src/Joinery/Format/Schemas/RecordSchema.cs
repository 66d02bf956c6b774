using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>The members of a record or row, in the ordinal order of their stored names.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class RecordSchema
{
    internal const string KeepsItsType = "A member keeps its type and policy in all versions, so give the changed one a new name.";

    /// <summary>Describes a record. A row's <paramref name="key"/> is not among its <paramref name="members"/>, as its table stores it.</summary>
    public RecordSchema(string name, MemberSchema? key, MemberSchema[] members) => (Name, Key, Members) = (name, key, members);

    internal static RecordSchema Empty { get; } = new("", null, []);

    internal string Name { get; }

    internal MemberSchema? Key { get; }

    internal MemberSchema[] Members { get; }

    /// <summary>The index of a member, or the complement of where it belongs.</summary>
    internal int IndexOf(string name) => Members.AsSpan().BinarySearch(new ByName(name));

    /// <summary>The members of both, or this schema if the other adds none.</summary>
    /// <exception cref="MergeRefusedException">They disagree on a member.</exception>
    internal RecordSchema Union(RecordSchema other, string path)
    {
        if (other == this)
        {
            return this;
        }

        var members = Members;
        List<MemberSchema> added = [];
        foreach (var theirs in other.Members)
        {
            if (IndexOf(theirs.Name) is not (>= 0 and var at))
            {
                added.Add(theirs);
            }
            else if (Join(Members[at], theirs, path) is var joined && joined != Members[at])
            {
                members = members == Members ? [.. Members] : members;
                members[at] = joined;
            }
        }

        if (added.Count > 0)
        {
            Limits.Require((ulong)(members.Length + added.Count), Limits.Members, $"number of members of '{path}'");
            RequireOwnNames(added, path);
            members = [.. members.Concat(added).OrderBy(member => member.Name, StringComparer.Ordinal)];
        }

        return members == Members ? this : new(Name, Key, members);
    }

    private static MemberSchema Join(MemberSchema mine, MemberSchema theirs, string path) =>
        !mine.Signature.AsSpan().SequenceEqual(theirs.Signature) ? throw Changed($"{path}.{mine.Name}", mine.ToString(), theirs.ToString())
        : mine.Record is { } record ? mine.With(record.Union(theirs.Record!, $"{path}.{mine.Name}"))
        : mine;

    private static MergeRefusedException Changed(string member, string here, string there) => new(
        MergeRefusal.ChangedMember,
        $"'{member}' is {here} here, but {there} on the other side. {KeepsItsType}");

    // A member that joined or left a group would otherwise pass for one removed and one added, and lose its value.
    private void RequireOwnNames(List<MemberSchema> added, string path)
    {
        var owners = new Dictionary<string, MemberSchema>(StringComparer.Ordinal);
        foreach (var member in Members.Concat(added))
        {
            foreach (var name in member.Name.Split(',').Where(name => !owners.TryAdd(name, member)))
            {
                throw Changed($"{path}.{name}", Place(owners[name]), Place(member));
            }
        }

        static string Place(MemberSchema member) => member.Name.Contains(',', StringComparison.Ordinal) ? $"stored together as ({member.Name})" : "stored alone";
    }

    private readonly struct ByName(string name) : IComparable<MemberSchema>
    {
        public int CompareTo(MemberSchema? other) => string.CompareOrdinal(name, other!.Name);
    }
}
