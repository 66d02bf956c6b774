using System.Collections.Immutable;
using static Joinery.Tests.Strangers;

namespace Joinery.Tests;

/// <summary>Starts each model whose bytes are tested. Together they have every policy, kind of value and kind of foreign key.</summary>
internal static class Peers
{
    private static readonly decimal[] Decimals = [1m, 1.0m, 1.00m, 2m, 2.0m, -0.0m, 0m];
    private static readonly string[] Words = ["a", "ab", "abc", "a\uD83D\uDE00", "a\uD83D\uDE01", "a\uD83D", ""];

    public static TheoryData<string> Models => [nameof(Atlas), nameof(Company), nameof(Gallery), nameof(Depot)];

    public static Peer Start(string model) => model switch
    {
        nameof(Atlas) => new Peer<Atlas.Replica, Atlas, Atlas.ReplicaMembers, Atlas.ReplicaState>(
            new(Atlas.Initial, Replicas.Frozen()) { Id = Replicas.Id(0) }, (replica, random) => replica.Update(atlas => Repeat(atlas, random, Change))),
        nameof(Company) => new Peer<Company.Replica, Company, Company.ReplicaMembers, Company.ReplicaState>(
            new(CompanyRows.Put(CompanyRows.Empty, new(0, 0), new(0, 1, null, null)), Replicas.Frozen()) { Id = Replicas.Id(0) },
            (replica, random) => replica.Update(company => Repeat(company, random, Change))),
        nameof(Gallery) => new Peer<Gallery.Replica, Gallery, Gallery.ReplicaMembers, Gallery.ReplicaState>(
            new(Gallery.Initial, Replicas.Frozen()) { Id = Replicas.Id(0) }, (replica, random) => replica.Update(gallery => Change(gallery, random))),
        nameof(Campus) => new Peer<Campus.Replica, Campus, Campus.ReplicaMembers, Campus.ReplicaState>(Campuses.Start(Campus.Empty.Put(new Faculty(0)), 1)[0], Change),
        _ => new Peer<Depot.Replica, Depot, Depot.ReplicaMembers, Depot.ReplicaState>(new(Depot.Initial, Replicas.Frozen()) { WriteId = Replicas.Id(0) }, Change),
    };

    /// <summary>A version of the model that knows none of its members.</summary>
    public static Peer Bare(string model) => model switch
    {
        nameof(Atlas) => new Peer<BareAtlas.Replica, BareAtlas, BareAtlas.ReplicaMembers, BareAtlas.ReplicaState>(new(new()), (_, _) => { }),
        nameof(Company) => new Peer<Strangers.Company.Replica, Strangers.Company, Strangers.Company.ReplicaMembers, Strangers.Company.ReplicaState>(new(new()), (_, _) => { }),
        nameof(Gallery) => new Peer<Strangers.Gallery.Replica, Strangers.Gallery, Strangers.Gallery.ReplicaMembers, Strangers.Gallery.ReplicaState>(new(new()), (_, _) => { }),
        nameof(Campus) => new Peer<Strangers.Campus.Replica, Strangers.Campus, Strangers.Campus.ReplicaMembers, Strangers.Campus.ReplicaState>(new(new()), (_, _) => { }),
        _ => new Peer<Strangers.Depot.Replica, Strangers.Depot, Strangers.Depot.ReplicaMembers, Strangers.Depot.ReplicaState>(new(new()), (_, _) => { }),
    };

    /// <summary>A version of <see cref="Atlas"/> that knows and writes a few members.</summary>
    public static Peer Thin() => new Peer<ThinAtlas.Replica, ThinAtlas, ThinAtlas.ReplicaMembers, ThinAtlas.ReplicaState>(
        new(new(Table<decimal, ThinChart>.Empty.Insert(new(new(0, null), 1m, "", 0)), new(0, null))),
        (replica, random) => replica.Update(atlas => random.Next(4) == 0
            ? atlas with { Profile = new(random.Next(9), random.Pick(Words)) }
            : atlas with { Charts = Edit(atlas.Charts, random.Pick(Decimals), random, key => new(new(1, "thin"), key, "", 0), chart => chart with { Profile = new(random.Next(9), random.Pick(Words)) }) }));

    private static T Repeat<T>(T value, Random random, Func<T, Random, T> change) => Enumerable.Range(0, random.Pick(1, 1, 3)).Aggregate(value, (changed, _) => change(changed, random));

    public static Table<TKey, TRow> Edit<TKey, TRow>(Table<TKey, TRow> table, TKey key, Random random, Func<TKey, TRow> make, Func<TRow, TRow> change) => random.Next(8) switch
    {
        _ when !table.ContainsKey(key) => table.Insert(make(key)),
        0 => table.Delete(key),
        1 => table.Delete(key).Insert(make(key)),
        _ => table.Update(key, change),
    };

    private static ImmutableHashSet<T> Toggle<T>(ImmutableHashSet<T> set, T item) => set.Remove(item) is var rest && rest != set ? rest : set.Add(item);

    private static Atlas Change(Atlas atlas, Random random) => random.Next(12) switch
    {
        < 3 => atlas with { Profile = Change(atlas.Profile, random) },
        3 => atlas with { Depths = Change(atlas.Depths, random) },
        4 => atlas with { Scales = Toggle(atlas.Scales, random.Pick(Decimals)), Specimen = random.Pick(null, Specimen.Least, Specimen.Most) },
        5 => atlas with { Coupons = Edit(atlas.Coupons, random.Pick(Words), random, key => new(key, 1), coupon => coupon with { Uses = random.Next(9) }) },
        _ => atlas with { Charts = Edit(atlas.Charts, random.Pick(Decimals), random, key => Change(Chart.Of(key), random), chart => Change(chart, random)) },
    };

    private static Chart Change(Chart chart, Random random) => random.Next(6) switch
    {
        0 => chart with { Depths = Change(chart.Depths, random) },
        1 => chart with { From = random.Pick(Words), Corners = Toggle(chart.Corners, new(random.Pick(0.0, -0.0, double.NaN), null)) },
        _ => chart with { Profile = Change(Change(chart.Profile, random), random) },
    };

    private static Depths Change(Depths depths, Random random) => new(depths.ByPlace.SetItem(random.Pick("x", "y"), random.Pick(Decimals)));

    private static Profile Change(Profile profile, Random random) => random.Next(10) switch
    {
        0 => profile with { Colour = random.Pick([null, .. Words]), Price = random.Pick(Decimals) },
        1 => profile with { Owner = random.Pick(Words), Ratio = random.Pick(0.0, -0.0, double.NaN) },
        2 => profile with { Status = random.Pick(Words) },
        3 => profile with { Visits = random.Pick(-3, 5, long.MaxValue), Balance = random.Pick([.. Decimals, decimal.MaxValue, 1m / 3]) },
        4 => profile with { Best = profile.Best + 1, Fastest = (profile.Fastest ?? 9) - 1 },
        5 => profile with { Starred = random.Next(2) == 0, Shared = random.Next(2) == 0 },
        6 => profile with { Tags = Toggle(profile.Tags, random.Pick(Words)), Badges = profile.Badges.Add(random.Next(3)) },
        7 => profile with { Guests = Toggle(profile.Guests, random.Pick("a", "b")) },
        8 => profile with { Scores = profile.Scores.Push(random.Next(2)) },
        _ => profile with { Peak = new(profile.Peak.Height + 1) },
    };

    private static Company Change(Company company, Random random)
    {
        var table = random.Next(4);
        var rows = CompanyRows.Read(company);
        var keys = CompanyRows.Keys[table]
            .Select(rule => random.Pick([.. rows.Keys.Where(id => id.Table == rule.ParentTable).Select(id => (int?)id.Key), rule.IsNullable ? null : 0])).Append(null).ToArray();
        var id = table == CompanyRows.Seats ? CompanyRows.SeatId(keys[0].Value, keys[1].Value) : new(table, random.Next(3));
        return CompanyRows.Put(company, id, rows.ContainsKey(id) && random.Next(3) == 0 ? null : new(random.Next(3), random.Next(5), keys[0], keys[1]));
    }

    private static Gallery Change(Gallery gallery, Random random)
    {
        var hall = random.Pick("east", "north", "west");
        return random.Next(4) switch
        {
            0 => gallery with { Halls = Edit(gallery.Halls, hall, random, name => new(name), same => same) },
            1 => gallery.Place(random.Pick(hall, null)),
            2 when gallery.Paintings.TryGetValue(1, out var first) => gallery with { Paintings = gallery.Paintings.Delete(2).Insert(first with { Id = 2 }) },
            _ => gallery with { Paintings = Edit(gallery.Paintings, 1, random, id => new(id, hall), painting => painting with { Hall = hall }) },
        };
    }

    private static void Change(Depot.Replica replica, Random random)
    {
        var (amount, other) = (random.Next(-3, 4), Replicas.Id(random.Next(4)));
        if (random.Next(4) == 0 && other != replica.Id)
        {
            (replica.Value.Parts.ContainsKey(0) && amount > 0 ? replica.PartsStockRights(0) : replica.DocksRights).Give(other, EscrowDirection.Down, 1);
            return;
        }

        replica.Update(depot => random.Next(3) == 0
            ? depot with { Docks = depot.Docks + amount, Back = new(depot.Back.Coins + amount) }
            : depot with { Parts = Edit(depot.Parts, random.Next(2), random, id => new(id, 5), part => part with { Stock = part.Stock + amount }) });
    }

    private static void Change(Campus.Replica replica, Random random)
    {
        var (id, other) = (random.Next(4), random.Pick<int?>(null, null, 0, 1));
        if (random.Next(3) == 0 && replica.Roster.Enrolled.Contains(replica.Id))
        {
            replica.RequestDeletion(faculties: [id]);
            return;
        }

        replica.Update(campus => random.Next(5) switch
        {
            0 => campus.Put(new Lecturer(id, other, random.Pick<int?>(null, 0))),
            1 => campus.WithoutLecturer(id),
            2 => campus.Put(new Handout(0, other)),
            _ => campus.Put(new Faculty(id, Edits: random.Next(9))),
        });
    }
}
