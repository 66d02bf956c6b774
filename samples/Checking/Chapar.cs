using Joinery;
using Joinery.Testing;

namespace Checking;

[Replicated]
public partial record Wall([Lww] string? Photo = null, [Lww] string? Post = null);

[Replicated]
public partial record Feed([Lww] string? Alice = null, [Lww] string? Bob = null);

/// <summary>Memory in which each pointer and each value is written on its own. A pointer of 0 ends a list.</summary>
[Replicated]
public partial record Heap([Lww] int Head, Table<int, Link> Next, Table<int, Entry> Values)
{
    public static Heap Empty { get; } = new(0, Table<int, Link>.Empty, Table<int, Entry>.Empty);
}

[ReplicatedRow]
public partial record Link([PrimaryKey] int Cell, [Lww] int To);

[ReplicatedRow]
public partial record Entry([PrimaryKey] int Cell, [Lww] int Value);

/// <summary>The three client programs of "Chapar: Certified Causally Consistent Distributed Key-Value Stores" (Lesani, Bell and Chlipala, 2016).</summary>
public static class Chapar
{
    /// <summary>Whoever sees the post sees the photo.</summary>
    public static ModelChecker<Wall.Replica, Wall> Photo() => ModelChecker.From(new Wall.Replica(new()))
        .Node("Alice", alice =>
        {
            alice.Update(wall => wall with { Photo = "me.jpg" });
            alice.Update(wall => wall with { Post = "New photo!" });
        })
        .Node("Bob", bob =>
        {
            var post = bob.Value.Post;
            var photo = bob.Value.Photo;
            Require(post is null || photo is not null, "The post is there, and its photo is not.");
        });

    /// <summary>Nobody sees Bob glad that the ring is lost.</summary>
    public static ModelChecker<Feed.Replica, Feed> LostRing() => ModelChecker.From(new Feed.Replica(new()))
        .Node("Alice", alice =>
        {
            alice.Update(feed => feed with { Alice = "I've lost my ring" });
            alice.Update(feed => feed with { Alice = "Found it!" });
        })
        .Node("Bob", bob =>
        {
            if (bob.Value.Alice == "Found it!")
            {
                bob.Update(feed => feed with { Bob = "Glad to hear it!" });
            }
        })
        .Node("Carol", carol =>
        {
            var reply = carol.Value.Bob;
            var post = carol.Value.Alice;
            Require(reply is null || post != "I've lost my ring", "Bob seems glad that the ring is lost.");
        });

    /// <summary>A list that is built from its tail can be walked at any moment.</summary>
    public static ModelChecker<Heap.Replica, Heap> LinkedList(int cells = 3) => ModelChecker.From(new Heap.Replica(Heap.Empty))
        .Node("Builder", builder =>
        {
            for (var cell = 1; cell <= cells; cell++)
            {
                builder.Update(heap => heap with { Next = heap.Next.Insert(new(cell, cell - 1)) });
                builder.Update(heap => heap with { Values = heap.Values.Insert(new(cell, cells + 1 - cell)) });
                builder.Update(heap => heap with { Head = cell });
            }
        })
        .Node("Walker", walker =>
        {
            var last = 0;
            for (var cell = walker.Value.Head; cell != 0; cell = walker.Value.Next.TryGetValue(cell, out var link) ? link.To : 0)
            {
                var value = walker.Value.Values.TryGetValue(cell, out var entry) ? entry.Value : 0;
                Require(value > last, "The values do not rise.");
                last = value;
            }
        });

    private static void Require(bool claim, string otherwise)
    {
        if (!claim)
        {
            throw new InvalidOperationException(otherwise);
        }
    }
}
