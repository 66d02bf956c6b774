namespace Joinery.Generator.Tests.TableRules;

/// <summary>A model for rules over tables, and seeded edits of it. Few values and extreme ones make rules meet, overflow and throw.</summary>
internal static class Warehouse
{
    public const string Members = """
        Table<int, Shelf> Shelves, Table<int, Item> Items, Table<(decimal Rate, string Code), Fee> Fees, [AddWins] ImmutableHashSet<int> Open,
        [Lww] int Limit, [Lww] int? Pick, [Lww] string Name, [Lww] decimal Budget
        """;

    public const string Source = $$"""
        public enum Kind { Plain, Cold, Fragile }

        public record struct Spot(int X, int Y)
        {
            public void Flip() => (X, Y) = (Y, X);
        }

        public sealed record Label(string Text)
        {
            public int Rank { get; init; }
        }

        [ReplicatedRow]
        public partial record Shelf([PrimaryKey] int Id, [Lww] int Size, [ForeignKey<Shelf>(DeleteConflict.DeleteWins, Cascade = true)] int? Parent);

        [ReplicatedRow]
        public partial record Item(
            [PrimaryKey] int Id, [ForeignKey<Shelf>(DeleteConflict.UpdateWins, Cascade = true)] int Shelf, [Lww] int From, [Lww] int To, [Additive] int Stock,
            [Lww] int Big, [Lww] int? Twin, [Lww] string Name, [Lww] decimal Price, [Lww] Kind Kind, [Lww] Spot Spot, [Lww] Label? Label)
        {
            public int Length => To - From;

            public bool Overlaps(Item other) => From < other.To && other.From < To;

            public bool IsHeavy => Hidden > 2;

            private int Hidden { get { var more = Stock; more++; return more; } }
        }

        [ReplicatedRow]
        public partial record struct Fee([PrimaryKey] decimal Rate, [PrimaryKey] string Code, [Lww] long Amount);

        [Replicated]
        public partial record Store({{Members}})
        {
            public static Store Empty => new(Table<int, Shelf>.Empty, Table<int, Item>.Empty, Table<(decimal, string), Fee>.Empty, [], 5, null, "a", 10);
        }

        public sealed class Clock : TimeProvider
        {
            private long _seconds;

            public override DateTimeOffset GetUtcNow() => DateTimeOffset.UnixEpoch.AddYears(50).AddSeconds(++_seconds);
        }

        public sealed class Edits(Random random, int size, bool isWild)
        {
            public Store Next(Store store) => Enumerable.Range(0, random.Next(12) == 0 ? random.Next(2 * size) : random.Next(1, 3)).Aggregate(store, (edited, _) => One(edited));

            private T Of<T>(params T[] choices) => choices[random.Next(choices.Length)];

            private bool IsRare => isWild && random.Next(size / 2) == 0;

            private decimal Price() => IsRare ? Of(decimal.MaxValue, decimal.MinValue, 1e-28m, 1m / 3) : Of(0m, 0.00m, 1m, 1.0m, 1.00m, -1.0m, 2.5m, 7m);

            private string Name() => IsRare ? null! : Of("a", "A", "b", "", "cc");

            private Item NewItem(int id, int shelf) => random.Next(2 * size) is var from ? new(
                id, shelf, from, from + random.Next(-1, 5), random.Next(5), IsRare ? Of(int.MaxValue, int.MinValue, int.MaxValue / 2) : random.Next(-3, 9),
                Of<int?>(null, random.Next(size)), Name(), Price(), (Kind)random.Next(3), new(random.Next(3), random.Next(3)), IsRare ? null : new(Name()) { Rank = random.Next(3) }) : null!;

            private Store One(Store store)
            {
                var (shelf, id, rate) = (random.Next(1 + (size / 8)), random.Next(size), (Of(1m, 1.0m, 2m), Of("a", "b")));
                var item = NewItem(id, shelf);
                return random.Next(24) switch
                {
                    0 => store with { Limit = random.Next(-1, 9) },
                    1 => store with { Pick = Of<int?>(null, id, shelf), Name = Name() },
                    2 => store with { Budget = Price() },
                    3 => store with { Open = store.Open.Contains(shelf) ? store.Open.Remove(shelf) : store.Open.Add(shelf) },
                    4 => store with { Fees = store.Fees.Delete(rate) },
                    5 => store with { Fees = store.Fees.Delete(rate).Insert(new(rate.Item1, rate.Item2, IsRare ? long.MaxValue : random.Next(9))) },
                    6 or 7 => store with { Items = store.Items.Delete(id) },
                    8 when random.Next(3) == 0 => store with { Items = store.Items.Keys.Aggregate(store.Items, (all, key) => all.Update(key, old => old with { Stock = item.Stock })) },
                    8 when random.Next(2) == 0 => store with { Shelves = store.Shelves.Delete(shelf) },
                    _ when !store.Shelves.ContainsKey(shelf) => store with
                    {
                        Shelves = store.Shelves.Insert(new(shelf, random.Next(12), store.Shelves.ContainsKey(id) ? id : null)),
                    },
                    9 => store with { Shelves = store.Shelves.Update(shelf, old => old with { Size = random.Next(12) }) },
                    _ when !store.Items.ContainsKey(id) => store with { Items = store.Items.Insert(item) },
                    < 14 => store with { Items = store.Items.Update(id, _ => item) },
                    < 17 => store with { Items = store.Items.Update(id, old => old with { Shelf = shelf }) },
                    < 20 => store with { Items = store.Items.Update(id, old => old with { Price = item.Price, Big = item.Big }) },
                    _ => store with { Items = store.Items.Update(id, old => old with { Stock = item.Stock }) },
                };
            }
        }
        """;

    /// <summary>Gives the values of three replicas that commit, merge and reload, and the drafts of their commits, each as a <c>Judged</c>.</summary>
    public const string History = """
        public static class Script
        {
            public static Func<int, int, IEnumerable<object>> Run() => (seed, steps) =>
                Values(seed, steps).Select(store => new Judged(store.Shelves, store.Items, store.Fees, store.Open, store.Limit, store.Pick, store.Name, store.Budget));

            private static IEnumerable<Store> Values(int seed, int steps)
            {
                var (random, clock) = (new Random(seed), new Clock());
                var edits = new Edits(random, new[] { 8, 24, 64 }[seed % 3], isWild: seed % 2 == 0);
                var first = new Store.Replica(Store.Empty, clock);
                Store.Replica[] replicas = [first, first.Fork(), first.Fork()];
                for (var step = 0; step < steps; step++)
                {
                    var index = random.Next(3) == 0 ? random.Next(3) : 0;
                    var (replica, draft) = (replicas[index], default(Store));
                    switch (random.Next(20))
                    {
                        case 0:
                            replicas[index] = new(Store.ReplicaState.FromBytes(replica.State.ToBytes()), clock);
                            break;
                        case < 3:
                            replica.Merge(replicas[random.Next(3)].State);
                            break;
                        case < 5:
                            replica.Apply(replicas[random.Next(3)].ChangesSince(replica.Version));
                            break;
                        default:
                            try { replica.Update(store => draft = edits.Next(store)); } catch (UpdateRefusedException) { }
                            break;
                    }

                    if (index == 0 || step % 10 == 0)
                    {
                        yield return draft is not null && step % 7 == 0 ? draft : replicas[index].Value;
                    }
                }
            }
        }
        """;
}
