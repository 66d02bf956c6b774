namespace Joinery.Tests;

public class UniqueHistoryTests
{
    private static readonly string?[] Emails = ["a", "b", null];

    [Fact]
    public async Task Values_stay_unique_and_no_coordinated_write_is_lost()
    {
        var commits = 0;
        for (var seed = 0; seed < 150; seed++)
        {
            var random = new Random(seed);
            var history = new CoordinatedHistory<Forum.Replica, Forum, Forum.ReplicaMembers, Forum.ReplicaState>(random, clock => new(Forum.Empty, clock), founder => founder.Fork());
            var editions = 0;
            var end = await history.RunAsync(
                120,
                replica => random.Next(8) == 0
                    ? (replica.UpdateAsync(f => f with { Edition = f.Edition + 1 }), () => editions++)
                    : (replica.UpdateAsync(Change(random)), () => commits++),
                Check);

            Assert.Equal(editions, end.Edition);

            // The index must agree with the rows, whatever merges built it.
            foreach (var (replica, email) in history.All.Zip(["a", "b"]))
            {
                var inserts = await Races.SucceedsAsync(replica.UpdateAsync(f => f.Insert(new User(100 + email[0], email))));
                Assert.Equal(end.Users.All(user => user.Email != email), inserts);
            }
        }

        Assert.True(commits > 2000, $"Only {commits} calls went through.");
    }

    private static Func<Forum, Forum> Change(Random random)
    {
        var (id, other, email) = (random.Next(3), random.Next(3), random.Pick(Emails));
        return random.Next(13) switch
        {
            0 or 1 => f => f.Insert(new User(id, email)),
            2 => f => f.Update(id, user => user with { Email = email }),
            3 => f => f.Update(id, user => user with { Name = user.Name + "x" }),
            4 => f => f.Delete(id).Insert(new User(other, f.Users[id].Email)),
            5 => f => f.Delete(id),
            6 => f => f.Insert(new Post(id, other)),
            7 => f => f with { Posts = f.Posts.Update(id, post => post with { Author = other }) },
            8 => f => f with { Replies = f.Replies.Delete(id).Insert(new(id, other)) },
            9 => f => f with { Posts = f.Posts.Delete(id) },
            10 => f => f with { Votes = f.Votes.Delete(id).Insert(new(id, other)) },
            11 => f => f with { Votes = f.Votes.Update(id, vote => vote with { Post = other }) },
            _ => f => f.Update(id, user => user with { Email = f.Users[other].Email }).Update(other, user => user with { Email = f.Users[id].Email }),
        };
    }

    private static void Check(Forum forum)
    {
        Assert.Distinct(forum.Users.Select(user => user.Email).OfType<string>());
        Assert.All(forum.Posts, post => Assert.True(forum.Users.ContainsKey(post.Author!.Value)));
        Assert.All(forum.Replies, reply => Assert.True(forum.Posts.ContainsKey(reply.Post)));
    }
}
