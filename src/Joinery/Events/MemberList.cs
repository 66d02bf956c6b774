using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>Gathers the names of the members that differ in two values. Only generated code fills it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class MemberList
{
    private readonly string _path;

    internal MemberList()
        : this("", [])
    {
    }

    private MemberList(string path, List<string> names) => (_path, Names) = (path, names);

    internal List<string> Names { get; }

    /// <summary>Lists a member, unless it is the same in both values.</summary>
    public void AddUnless(bool isSame, string member)
    {
        if (!isSame)
        {
            Names.Add(_path + member);
        }
    }

    /// <summary>The same list, for the members of a nested record.</summary>
    public MemberList Within(string member) => new($"{_path}{member}.", Names);
}
