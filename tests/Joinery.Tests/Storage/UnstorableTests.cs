using Joinery.Sqlite;
using Joinery.Sqlite.Files;

namespace Joinery.Tests.Storage;

/// <summary>No known value encodes to bytes that its decoder refuses, so these tests spoil real bytes on their way to the log.</summary>
public class UnstorableTests : StorageTest
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Changes_or_a_fold_that_would_not_read_back_never_reach_the_file(bool spoilsChanges)
    {
        var replica = new Profile.Replica(new());
        var before = new Spoiled(replica.State, null);
        replica.Update(p => p with { Colour = new('x', 100_000) });
        using (var file = new DocumentFile(MainFile, new()))
        {
            var log = new ChangeLog<Spoiled>(file.Open(""), bytes => new(Profile.ReplicaState.FromBytes(bytes), null));
            log.Start(replica.Id, before);
            var error = Record.Exception(() => log.Save(before, new(replica.State, spoilsChanges)));
            Assert.Equal(spoilsChanges ? StorageFault.Unstorable : null, ((StorageException)error)?.Cause);
        }

        using var reopened = Profile.Replica.FindSqlite(MainFile);
        Assert.Equal(spoilsChanges ? before.State : replica.State, reopened.Replica.State);
    }

    private sealed record Spoiled(Profile.ReplicaState State, bool? SpoilsChanges) : IReplicaState<Spoiled>
    {
        public ReplicaVersion Version => State.Version;

        public long CompactionMark => State.CompactionMark;

        public Spoiled Merge(Spoiled other) => new(State.Merge(other.State), null);

        public Spoiled Apply(ReadOnlyMemory<byte> bytes) => new(State.Apply(bytes), null);

        public byte[] ToBytes() => State.ToBytes()[..^(SpoilsChanges == false ? 1 : 0)];

        public byte[] ChangesSince(ReplicaVersion version) => State.ChangesSince(version)[..^(SpoilsChanges == true ? 1 : 0)];
    }
}
