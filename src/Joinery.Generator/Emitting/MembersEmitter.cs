using Joinery.Generator.Model;

namespace Joinery.Generator.Emitting;

/// <summary>Writes ReplicaMembers: the state of a record or row, and the code that the prover reads.</summary>
internal sealed class MembersEmitter
{
    private const string Self = Identifiers.ReplicaMembers;

    private readonly CodeWriter _code;
    private readonly RecordModel _record;
    private readonly RuleStructs _rules;
    private readonly List<StateField> _fields;

    public MembersEmitter(CodeWriter code, RecordModel record)
    {
        _code = code;
        _record = record;
        _rules = new(code);
        _fields = [.. record.States.Select(state => StateField.For(state, record.Header, _rules))];
    }

    private string Type => _record.Header.Type;

    private PolicyField Key => _fields.OfType<PolicyField>().Single(static candidate => candidate.IsKey);

    public void Write()
    {
        var contract = _record.IsRow ? RowEmitter.Contract(_record, Key) : $"{Code.Runtime}IMembers<{Self}, {Type}>";
        _code.Summary($"The replicated state of each member of <c>{_record.Header.Name}</c>. Only generated code uses it.");
        MergeNotes.Write(_code, _record);
        _code.Infrastructure(_record.UsesObsoleteErrors);
        _code.Block($"public readonly struct {Self} : {contract}", () =>
        {
            WriteFields();
            WriteChanges();
            WriteQueries();
            if (_record.IsRow)
            {
                RowEmitter.WriteKeyMethods(_code, _record, Key, _fields);
            }

            BytesEmitter.Write(_code, _record, _fields);
            RowCheckEmitter.Write(_code, _record);
            PlanEmitter.Write(_code, _record);
            DeletionEmitter.WriteTableList(_code, _record);
            ForeignKeyEmitter.Write(_code, _record, _fields);
            _rules.WriteOwn();
        });
    }

    private void WriteFields()
    {
        if (_fields.Count == 0)
        {
            return;
        }

        _fields.ForEach(field => _code.Line($"{Code.Access(field.Exposure)} readonly {field.Type} {field.Name};"));
        _code.Gap();
        _code.Block(
            $"private {Self}({Code.List(_fields.Select(static field => $"{field.Type} {field.Parameter}"))})",
            () => _fields.ForEach(field => _code.Line($"{field.Name} = {field.Parameter};")));
    }

    private void WriteChanges()
    {
        string[] guard = _record.Header.IsClass ? [Checks.RequireExact($"\"{_record.Header.Name}\"")] : [];
        _code.Method($"{Self} Start({Type} value, {Code.Writer} writer)", [.. guard, $"return {New(static field => field.Start, "writer")};"]);
        _code.Method($"{Self} Write({Self} state, {Type} value, {Code.Writer} writer)", [.. guard, $"return {New(static field => field.Write, "writer")};"]);
        _code.Method($"{Self} Merge({Self} mine, {Self} theirs)", New(static field => field.Merge, "null"));
        _code.Method($"{Self} Compact({Self} state, {Code.Runtime}Compactor compactor)", New(static field => field.Compact, "compactor.Sweeper"));
    }

    private void WriteQueries()
    {
        _code.Method($"bool IsAtMost({Self} mine, {Self} theirs)", Code.All(_fields.Select(static field => field.IsAtMost)));
        _code.Method($"{Type} Read({Self} state)", RecordValues.Read(_record, _fields));
        _code.Method($"void Check({Type} value)", [.. _fields.SelectMany(static field => field.Check), .. Checks.Invariants(_record.Header, _record.Invariants)]);

        var same = _fields.Select(static field => field.Same);
        _code.Method($"bool Same({Type} a, {Type} b)", Code.All(_record.Header.IsClass ? same.Prepend("a is not null && b is not null") : same));
        _code.Method($"void ListChanges({Type} a, {Type} b, {Code.MemberList} members)", [.. _fields.SelectMany(static field => field.ListChanges)]);
        _code.Method($"{Type} KeepLocal({Type} read, {Type} local)", RecordValues.KeepLocal(_record, _fields));
    }

    private string New(Func<StateField, string> argument, string writer)
    {
        var state = $"new({Code.List(_fields.Select(argument))})";
        return _record.Links.Count == 0 ? state : $"{ForeignKeyEmitter.Method}({state}, {writer})";
    }
}
