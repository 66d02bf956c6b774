using Joinery.Generator.Model;

namespace Joinery.Generator.Emitting;

internal sealed class NestedField(NestedStateModel state, TypeHeader owner) : StateField(state, owner)
{
    public override string Type { get; } = Code.MembersOf(state.Type);

    public override string Start => $"{Type}.Start({ValueOf("value")}, writer)";

    public override string Write => $"{Type}.Write(state.{Name}, {ValueOf("value")}, writer)";

    public override string Merge => $"{Type}.Merge(mine.{Name}, theirs.{Name})";

    public override string IsAtMost => $"{Type}.IsAtMost(mine.{Name}, theirs.{Name})";

    public override string Compact => $"{Type}.Compact(state.{Name}, compactor)";

    public override string Read => $"{Type}.Read(state.{Name})";

    public override IEnumerable<string> Check => [$"{Type}.Check({ValueOf("value")});"];

    public override string Same => $"{Type}.Same({ValueOf("a")}, {ValueOf("b")})";

    public override IEnumerable<string> ListChanges =>
        [.. base.ListChanges, $"{Type}.ListChanges({ValueOf("a")}, {ValueOf("b")}, members.Within({Literals.Of(Members[0])}));"];

    public override string? KeepLocal => HasLocals ? $"{Type}.KeepLocal({ValueOf("read")}, {ValueOf("local")})" : null;

    public override IEnumerable<string> Schema => [$"{Type}.Schema"];

    public override string Visit => "Nested";

    private bool HasLocals { get; } = state.HasLocals;

    public override string Default(string path) => $"{Type}.{BytesEmitter.WithDefaults}({ValueOf("value")}, {path})";
}
