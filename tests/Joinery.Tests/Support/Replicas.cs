using Joinery.Runtime;
using Microsoft.Extensions.Time.Testing;

namespace Joinery.Tests;

internal static class Replicas
{
    public static FakeTimeProvider Frozen(int year = 2030, int minute = 0) => new(new DateTimeOffset(year, 1, 1, 9, minute, 0, TimeSpan.Zero));

    /// <summary>Ids in the order of their numbers, so that ties fall the same way in every run.</summary>
    public static Guid Id(int number) => new(number + 1, 0, 0, new byte[8]);

    /// <summary>Merges in both directions at once, and requires that both sides then agree.</summary>
    public static T Sync<T, TMembers, TState>(ReplicaBase<T, TMembers, TState> a, ReplicaBase<T, TMembers, TState> b)
        where TMembers : struct, IMembers<TMembers, T>
        where TState : ReplicaStateBase<T, TMembers, TState>
    {
        var sent = a.State;
        a.Merge(b.State);
        b.Merge(sent);
        Assert.Equal(a.State, b.State);
        Assert.True(TMembers.Same(a.Value, b.Value), $"{a.Value} is not {b.Value}");
        return a.Value;
    }

    /// <summary>Sends, as bytes, what one replica lacks of another.</summary>
    public static void Send(IReplica from, IReplica to) => to.Apply(from.ChangesSince(ReplicaVersion.FromBytes(to.Version.ToBytes())));

    public static T Pick<T>(this Random random, params IReadOnlyList<T> items) => items[random.Next(items.Count)];
}
