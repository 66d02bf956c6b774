using Albums;
using Joinery;

var initial = new Catalog(
    Table<string, Artist>.Empty.Insert(new("Ada", "Ghana")).Insert(new("Sam", "Norway")),
    Table<string, Album>.Empty.Insert(new("Dawn", 2019, "folk", 10, "Ada")).Insert(new("First", 2021, "jazz", 3, "Sam")));
var laptop = new Catalog.Replica(initial);
var phone = laptop.Fork();
Show("Both replicas start from", laptop.Value);

laptop.Update(c => c with { Artists = c.Artists.Delete("Sam") });
laptop.Update(c => c with { Albums = c.Albums.Update("Dawn", a => a with { Genre = "blues", Likes = a.Likes + 2 }) });
Show("The laptop deletes Sam, calls Dawn blues and likes it twice", laptop.Value);

phone.Update(c => c with { Albums = c.Albums.Insert(new("Second", 2024, "jazz", 0, "Sam")) });
phone.Update(c => c with { Albums = c.Albums.Update("Dawn", a => a with { Genre = "soul", Likes = a.Likes + 1 }) });
Show("Meanwhile the phone adds an album by Sam, calls Dawn soul and likes it once", phone.Value);

var (fromLaptop, fromPhone) = (laptop.State, phone.State);
laptop.Merge(fromPhone);
phone.Merge(fromLaptop);
var merged = laptop.Value;
Show("After they merge", merged);

(string Claim, bool Holds)[] outcomes =
[
    ("the replicas had diverged", fromLaptop.Compare(fromPhone) == CausalOrder.Concurrent),
    ("they now agree", laptop.State.Equals(phone.State)),
    ("Sam survives, with the new album", merged.Artists.ContainsKey("Sam") && merged.Albums.ContainsKey("Second")),
    ("the album that the delete removed stays removed", !merged.Albums.ContainsKey("First")),
    ("every like counts", merged.Albums["Dawn"].Likes == 13),
    ("both genres are kept", merged.Albums["Dawn"].Genre.SequenceEqual(["blues", "soul"])),
    ("an album from 1850 is refused", IsRefused(c => c with { Albums = c.Albums.Update("Dawn", a => a with { Year = 1850 }) })),
];
foreach (var (claim, holds) in outcomes)
{
    Console.WriteLine($"{(holds ? "ok" : "FAILED")}: {claim}");
}

return outcomes.All(outcome => outcome.Holds) ? 0 : 1;

bool IsRefused(Func<Catalog, Catalog> change)
{
    try
    {
        laptop.Update(change);
        return false;
    }
    catch (UpdateRefusedException)
    {
        return true;
    }
}

static void Show(string heading, Catalog catalog)
{
    Console.WriteLine($"{heading}:");
    foreach (var artist in catalog.Artists)
    {
        var albums = catalog.Albums
            .Where(album => album.Artist == artist.Name)
            .Select(album => $"{album.Title} ({album.Year}, {string.Join(" or ", album.Genre)}, {album.Likes} likes)");
        Console.WriteLine($"  {artist.Name}: {string.Join(", ", albums)}");
    }

    Console.WriteLine();
}
