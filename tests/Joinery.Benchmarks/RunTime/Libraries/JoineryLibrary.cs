using Joinery.Benchmarks.RunTime.Workload;

namespace Joinery.Benchmarks.RunTime.Libraries;

[ReplicatedRow]
public partial record Album([PrimaryKey] string Id, [Lww] string Title, [Lww] int Year, [Lww] decimal Price, [Additive] long Likes)
{
    [Invariant] public bool IsPlausible => Year >= 1877 && Price >= 0;
}

[Replicated]
public partial record Catalog(Table<string, Album> Albums);

internal sealed class JoineryLibrary() : Library(Title)
{
    public const string Title = "Joinery";

    public override bool CachesLazily => true;

    public override ICopy Empty() => new Copy(new(new Catalog(Table<string, Album>.Empty)));

    public override ICopy Decode(byte[] state) => new Copy(new(Catalog.ReplicaState.FromBytes(state)));

    private sealed class Copy(Catalog.Replica replica) : ICopy
    {
        private ReplicaVersion sent = replica.Version;

        public IEnumerable<Row> Rows => replica.Value.Albums.Select(Read);

        private Catalog.ReplicaState State => replica.State;

        public Row? Find(string key) => replica.Value.Albums.TryGetValue(key, out var album) ? Read(album) : null;

        public void Insert(Row row)
        {
            var album = new Album(row.Id, row.Title, row.Year, row.Price, row.Likes);
            replica.Update(catalog => new(catalog.Albums.Insert(album)));
        }

        public void Commit(Edit edit) => replica.Update(catalog => new(edit.Kind == EditKind.Delete
            ? catalog.Albums.Delete(edit.Key)
            : catalog.Albums.Update(edit.Key, album => edit.Kind switch
            {
                EditKind.Year => album with { Year = edit.Year },
                EditKind.Price => album with { Price = edit.Price },
                _ => album with { Likes = album.Likes + 1 },
            })));

        public ICopy Fork(int writer) => new Copy(replica.Fork());

        public void Merge(ICopy other) => replica.Merge(((Copy)other).State);

        public byte[] Encode() => State.ToBytes();

        public void MergeBytes(byte[] state) => replica.Apply(state);

        public Func<byte[]> CloseDelta()
        {
            var (state, since) = (State, sent);
            sent = state.Version;
            return () => state.ChangesSince(since);
        }

        public void ApplyDelta(byte[] delta) => replica.Apply(delta);

        private static Row Read(Album album) => new(album.Id, album.Title, album.Year, album.Price, album.Likes);
    }
}
