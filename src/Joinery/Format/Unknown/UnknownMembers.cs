using System.Runtime.CompilerServices;

namespace Joinery.Runtime;

/// <summary>Chooses the state type of an unknown member from what the bytes say of it, so that it merges by the same code as a known one.</summary>
internal static class UnknownMembers
{
    private static readonly ConditionalWeakTable<MemberSchema, UnknownMember> Made = [];

    public static UnknownMember Unwritten(MemberSchema member) => Made.GetValue(member, Make);

    private static UnknownMember Make(MemberSchema member)
    {
        var (writer, name, (setting, second)) = (Writer.Default, member.Name, member.Settings);
        return member.Policy switch
        {
            StoredPolicy.Nested => UnknownRecord.Empty,
            StoredPolicy.Table => Of(TableState<UnknownValue, UnknownValue, UnknownRow>.Start(null!, writer, name, (DeleteConflict)setting!), (a, b) => a.Merge(b), (a, b) => a.IsAtMost(b), (a, c) => a.Compact(c)),
            StoredPolicy.PrimaryKey => Of(KeyState<UnknownValue?, UnknownRules>.Start(null, writer, name), (a, b) => a.Merge(b), (a, b) => a.IsAtMost(b)),
            StoredPolicy.ForeignKey => Of(ForeignKeyState<UnknownValue?, UnknownRules>.Start(null, writer, name), (a, b) => a.Merge(b), (a, b) => a.IsAtMost(b)),
            StoredPolicy.Lww or StoredPolicy.Coordinated => Of(LwwState<UnknownValue?, UnknownRules>.Start(null, writer, name), (a, b) => a.Merge(b), (a, b) => a.IsAtMost(b)),
            StoredPolicy.Fww => Of(FwwState<UnknownValue?, UnknownRules>.Start(null, writer, name), (a, b) => a.Merge(b), (a, b) => a.IsAtMost(b), (a, c) => a.Compact(c)),
            StoredPolicy.MultiValue => Of(MultiValueState<UnknownValue?, UnknownRules>.Start(new(null), writer, name), (a, b) => a.Merge(b), (a, b) => a.IsAtMost(b), (a, c) => a.Compact(c)),
            StoredPolicy.Additive when member.Value!.Kind == ValueKind.Decimal => Of(DecimalCounterState.Start(0, writer, name), (a, b) => a.Merge(b), (a, b) => a.IsAtMost(b)),
            StoredPolicy.Additive => Of(CounterState<long>.Start(0, writer, name), (a, b) => a.Merge(b), (a, b) => a.IsAtMost(b)),
            StoredPolicy.Escrow => Of(EscrowState<long>.Start(0, writer, name, setting, second), (a, b) => a.Merge(b), (a, b) => a.IsAtMost(b)),
            StoredPolicy.MaxWins => Of(MaxWinsState<UnknownValue?, UnknownRules>.Start(null, writer, name), (a, b) => a.Merge(b), (a, b) => a.IsAtMost(b)),
            StoredPolicy.MinWins => Of(MinWinsState<UnknownValue?, UnknownRules>.Start(null, writer, name), (a, b) => a.Merge(b), (a, b) => a.IsAtMost(b)),
            StoredPolicy.EnableWins => Of(EnableWinsState.Start(false, writer, name), (a, b) => a.Merge(b), (a, b) => a.IsAtMost(b), (a, c) => a.Compact(c)),
            StoredPolicy.DisableWins => Of(DisableWinsState.Start(false, writer, name), (a, b) => a.Merge(b), (a, b) => a.IsAtMost(b), (a, c) => a.Compact(c)),
            StoredPolicy.AddWins => Of(AddWinsState<UnknownValue?, UnknownRules>.Start([], writer, name), (a, b) => a.Merge(b), (a, b) => a.IsAtMost(b), (a, c) => a.Compact(c)),
            StoredPolicy.RemoveWins => Of(RemoveWinsState<UnknownValue?, UnknownRules>.Start([], writer, name), (a, b) => a.Merge(b), (a, b) => a.IsAtMost(b), (a, c) => a.Compact(c)),
            StoredPolicy.GrowOnly => Of(GrowOnlyState<UnknownValue?, UnknownRules>.Start([], writer, name), (a, b) => a.Merge(b), (a, b) => a.IsAtMost(b), (a, c) => a.Compact(c)),
            StoredPolicy.Window => Of(WindowState<UnknownValue?, UnknownRules>.Start(Recent<UnknownValue?>.Empty, writer, name, (int)setting!), (a, b) => a.Merge(b), (a, b) => a.IsAtMost(b)),
            _ => Of(LatticeState<UnknownValue?, UnknownRules>.Start(null, writer, name), (a, b) => a.Merge(b), (a, b) => a.HasOnlyWritesOf(b)),
        };
    }

    private static UnknownMember<TState> Of<TState>(TState state, Func<TState, TState, TState> merge, Func<TState, TState, bool> isAtMost, Func<TState, Compactor, TState>? compact = null)
        where TState : IStored<TState> => new(state, new(merge, isAtMost, compact));
}
