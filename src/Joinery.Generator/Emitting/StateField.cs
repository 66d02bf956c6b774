using Joinery.Generator.Model;

namespace Joinery.Generator.Emitting;

/// <summary>The code that starts, writes, merges and reads one field of ReplicaMembers.</summary>
internal abstract class StateField(StateModel state, TypeHeader owner)
{
    public string Name => state.Field;

    public string Parameter => Identifiers.Escape(state.Field.Substring(1));

    public IReadOnlyList<string> Members => state.Members;

    public bool IsPublic => state.Visibility == Visibility.Public;

    /// <summary>The record that holds a table reads its rows' foreign keys, and may be in another assembly.</summary>
    public Visibility Exposure => IsForeignKey && IsPublic ? Visibility.Public : IsForeignKey || state.Visibility != Visibility.Private ? Visibility.Internal : Visibility.Private;

    public bool IsForeignKey => state is PolicyStateModel { ForeignKey: not null };

    public abstract string Type { get; }

    public virtual string Start => $"{Type}.Start({Code.List([ValueOf("value"), "writer", Label, .. StartArguments])})";

    public virtual string Write => $"state.{Name}.Write({ValueOf("value")}, writer, {Label})";

    public virtual string Merge => $"mine.{Name}.Merge(theirs.{Name})";

    public virtual string IsAtMost => $"mine.{Name}.IsAtMost(theirs.{Name})";

    public virtual string Compact => $"state.{Name}.Compact(compactor)";

    public virtual string Read => $"state.{Name}.Value";

    public virtual IEnumerable<string> Check => [];

    public abstract string Same { get; }

    /// <summary>The statements that add the names of its members which differ in a and b.</summary>
    public virtual IEnumerable<string> ListChanges => [AddUnless(Same, Members[0])];

    /// <summary>Null if the member holds nothing that is local.</summary>
    public virtual string? KeepLocal => null;

    /// <summary>The arguments of its MemberSchema, after the name.</summary>
    public abstract IEnumerable<string> Schema { get; }

    /// <summary>The method of RecordWriter and RecordReader that takes it.</summary>
    public virtual string Visit => "Member";

    protected TypeHeader Owner => owner;

    protected virtual IEnumerable<string> StartArguments => [];

    protected virtual string DefaultValue => ValueOf("value");

    public string Label => Code.Label(owner.Name, Members.Count == 1 ? Members[0] : $"({Code.List(Members)})");

    public static StateField For(StateModel state, TypeHeader owner, RuleStructs rules) => state switch
    {
        NestedStateModel nested => new NestedField(nested, owner),
        TableStateModel table => new TableField(table, owner),
        _ => new PolicyField((PolicyStateModel)state, owner, rules),
    };

    protected static string AddUnless(string same, string member) => $"members.AddUnless({same}, {Literals.Of(member)});";

    /// <summary>Its state where no version has written it.</summary>
    public virtual string Default(string path) => $"{Type}.Start({Code.List([DefaultValue, "writer", path, .. StartArguments])})";

    /// <summary>The member of a record, or the tuple of its members.</summary>
    public string ValueOf(string record) =>
        Members.Count == 1 ? Code.Member(record, Members[0]) : $"({Code.List(Members.Select(member => Code.Member(record, member)))})";

    public string ReadMember(string member) =>
        Members.Count == 1 ? Read : $"{Read}.{CompositeShape.ItemName(Members.ToList().IndexOf(member))}";
}
