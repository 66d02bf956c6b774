using Joinery.Generator.Model;

namespace Joinery.Generator.Emitting;

internal sealed class TableField(TableStateModel table, TypeHeader owner) : StateField(table, owner)
{
    private readonly TableStateModel _table = table;

    public override string Type => $"{Code.Runtime}TableState<{_table.KeyType}, {_table.RowType}, {Code.MembersOf(_table.RowType)}>";

    public override string Same => $"{Type}.Same({ValueOf("a")}, {ValueOf("b")})";

    public override string? KeepLocal => _table.HasLocals ? $"{Type}.KeepLocal({ValueOf("read")}, {ValueOf("local")})" : null;

    public override IEnumerable<string> Schema => [Code.Conflict(_table.Conflict), $"{Code.MembersOf(_table.RowType)}.Schema"];

    protected override IEnumerable<string> StartArguments => [Code.Conflict(_table.Conflict)];
}
