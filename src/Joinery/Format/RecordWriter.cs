using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>Writes one record. Generated code gives it the members in the order of their schema, and it puts the unknown ones between them.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct RecordWriter
{
    private readonly StateWriter _output;
    private readonly WrittenRecord _record;
    private readonly int[] _known;
    private readonly int _start;
    private ReadOnlySpan<(string Name, UnknownMember State)> _unknown;
    private WrittenRecord.Layout _layout;
    private int _next;

    internal RecordWriter(StateWriter output, RecordSchema schema)
    {
        (_output, _record) = (output, output.Next);
        _unknown = output.Unknown?.Members;
        (_known, _layout, _start) = (_record.IndexesOf(schema), _record.NoMembers, output.Reserve());
    }

    /// <summary>Writes the next member.</summary>
    public void Member<TState>(TState state)
        where TState : IStored<TState>
    {
        var (member, start) = (BeginKnown(), _output.Length);
        Finish(member, start, _output.Json is { } json ? Dump(json, _record.Schema.Members[member], state) : state.Encode(_output));
    }

    /// <summary>Writes the next member, which is a nested record.</summary>
    public void Nested<TInner>(TInner state)
        where TInner : struct, IStoredRecord<TInner>
    {
        var (member, start) = (BeginKnown(), _output.Length);
        _output.Unknown = null;
        if (_unknown is [var (name, inner), .. var rest] && name == _record.Schema.Members[member].Name)
        {
            _output.Unknown = (UnknownRecord)inner;
            _unknown = rest;
        }

        Finish(member, start, _output.Json is { } json ? DumpNested(json, _record.Schema.Members[member], state) : TInner.Encode(state, _output));
    }

    /// <summary>Ends the record, and tells whether it had anything to write.</summary>
    public bool End()
    {
        WriteUnknownBefore(int.MaxValue);
        if (_layout == _record.NoMembers)
        {
            _output.Length = _start;
            return false;
        }

        _output.Fill(_start, _record.NumberOf(_layout));
        return true;
    }

    private static bool Dump<TState>(StateJson json, MemberSchema member, TState state)
        where TState : IStored<TState>
    {
        json.Member(member, () => state.Encode(json.Output), () => state.Dump(json));
        return false;
    }

    private static bool DumpNested<TInner>(StateJson json, MemberSchema member, TInner state)
        where TInner : struct, IStoredRecord<TInner>
    {
        json.Member(member, () => true, () => json.Members(state, json.Output.Next, json.Output.Unknown));
        return false;
    }

    private int BeginKnown()
    {
        var member = _known[_next++];
        WriteUnknownBefore(member);
        Begin(member);
        return member;
    }

    private void WriteUnknownBefore(int known)
    {
        while (!_unknown.IsEmpty && _record.Schema.IndexOf(_unknown[0].Name) is var member && member < known)
        {
            var (outer, start) = (_output.UnknownType, _output.Length);
            Begin(member);
            _output.UnknownType = _record.Schema.Members[member].Value;
            Finish(member, start, _output.Json is { } json ? Dump(json, _record.Schema.Members[member], _unknown[0].State) : _unknown[0].State.Encode(_output));
            _output.UnknownType = outer;
            _unknown = _unknown[1..];
        }
    }

    private readonly void Begin(int member)
    {
        if (_record.Schema.Members[member].Record is not null)
        {
            _output.Next = _record.Inner(member);
        }
    }

    private void Finish(int member, int start, bool isWritten)
    {
        if (_record.IsDigested)
        {
            _record.AddToDigest(member, _output.Written[start..]);
            _output.Length = start;
        }
        else if (isWritten)
        {
            _layout = _layout.With(member);
        }
    }
}
