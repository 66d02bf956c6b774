using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>Reads one record. Generated code asks for the members in the order of their schema, and it keeps the unknown ones between them.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct RecordReader
{
    private readonly StateReader _input;
    private readonly UnknownRecord? _unknown;
    private ReadOnlySpan<ReadRecord.Member> _layout;
    private List<(string Name, UnknownMember State)>? _merged;
    private int _next;

    internal RecordReader(StateReader input)
    {
        (_input, _unknown) = (input, input.Unknown);
        _layout = input.Next.Layout(input);
    }

    /// <summary>Merges what the bytes hold of the next member into its state.</summary>
    public TState Member<TState>(TState state)
        where TState : IStored<TState> => BeginKnown() is null ? state : state.Apply(_input);

    /// <summary>Merges what the bytes hold of the next member, which is a nested record, into its state.</summary>
    public TInner Nested<TInner>(TInner state)
        where TInner : struct, IStoredRecord<TInner>
    {
        if (BeginKnown() is not { } member)
        {
            return state;
        }

        var unknown = (UnknownRecord?)_unknown?.Find(member.Schema.Name);
        state = _input.Members(state, member.Inner!, ref unknown);
        Keep(member, unknown);
        return state;
    }

    /// <summary>Ends the record.</summary>
    public void End()
    {
        ReadUnknownUpTo(int.MaxValue);
        _input.Unknown = _merged is null ? _unknown : UnknownRecord.Replacing(_unknown, [.. _merged]);
    }

    private ReadRecord.Member? BeginKnown()
    {
        var place = _next++;
        ReadUnknownUpTo(place);
        return !_layout.IsEmpty && _layout[0].Place == place ? Begin() : null;
    }

    private void ReadUnknownUpTo(int place)
    {
        while (_layout is [{ IsKnown: false } next, ..] && next.Place <= place)
        {
            var (member, outer) = (Begin(), _input.UnknownType);
            _input.UnknownType = member.Schema.Value;
            Keep(member, (_unknown?.Find(member.Schema.Name) ?? UnknownMembers.Unwritten(member.Schema)).Apply(_input));
            _input.UnknownType = outer;
        }
    }

    private ReadRecord.Member Begin()
    {
        var member = _layout[0];
        _layout = _layout[1..];
        if (member.Inner is { } inner)
        {
            _input.Next = inner;
        }

        return member;
    }

    private void Keep(ReadRecord.Member member, UnknownMember? state)
    {
        if (state is not null)
        {
            (_merged ??= []).Add((member.Schema.Name, state));
        }
    }
}
