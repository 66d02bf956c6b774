using System.Globalization;

namespace Joinery.Tests;

/// <summary>The specification of every policy: what a <see cref="Profile"/> shows, given the writes that make up its record.</summary>
internal sealed class ProfileSpecification(RowId row, MemberWrite[] writes)
{
    private const int Elements = 3;

    private readonly ILookup<Part, MemberWrite> _writes = writes.ToLookup(write => (Part)write.Member);

    // Each element of a set is a member of its own.
    private enum Part
    {
        Colour = 10,
        Owner,
        Status,
        Visits,
        Balance,
        Best,
        Fastest,
        Starred,
        Shared,
        Scores,
        Peak,
        Tags = 30,
        Guests = 40,
        Badges = 50,
    }

    /// <summary>A member without writes has its default.</summary>
    public Profile Value => new()
    {
        Colour = Word(_writes[Part.Colour].MaxBy(write => write.By.Stamp)?.Value),
        Owner = Word(Standing(Part.Owner).MinBy(write => write.By.Stamp)?.Value),
        Status = Siblings<string>.OfOrdered([.. Standing(Part.Status).Select(write => Word(write.Value) ?? "new").DefaultIfEmpty("new").Distinct().Order(StringComparer.Ordinal)]),
        Visits = Numbers(Part.Visits).Sum(),
        Balance = Numbers(Part.Balance).Sum() / 4m,
        Best = (int)Numbers(Part.Best).DefaultIfEmpty().Max(),
        Fastest = (int?)_writes[Part.Fastest].Min(write => write.Value),
        Starred = Standing(Part.Starred).Any(IsSet),
        Shared = IsAlwaysSet(Part.Shared),
        Scores = _writes[Part.Scores].OrderBy(write => write.By.Stamp).TakeLast(2).Aggregate(Recent<int>.Empty, (scores, write) => scores.Push((int)write.Value)),
        Peak = new((int)Numbers(Part.Peak).DefaultIfEmpty().Max()),
        Tags = [.. Members(Part.Tags, element => Standing(element).Any(IsSet)).Select(element => Word(element))],
        Guests = [.. Members(Part.Guests, IsAlwaysSet).Select(element => Word(element))],
        Badges = [.. Members(Part.Badges, element => _writes[element].Any())],
    };

    public static bool Same(Profile a, Profile b) => Profile.ReplicaMembers.Same(a with { Balance = 0 }, b with { Balance = 0 }) && a.Balance == b.Balance;

    /// <summary>What an insert of a default profile writes. Only these writes can matter beside a concurrent insert.</summary>
    public static MemberWrite[] Inserted(Step step) =>
        [.. new (Part Part, long? Value)[] { (Part.Colour, null), (Part.Owner, null), (Part.Status, null), (Part.Starred, 0), (Part.Shared, 0) }
            .Select(write => new MemberWrite(step, (int)write.Part, write.Value))];

    /// <summary>Changes one member at random, and gives the write that this is, or null if it changes nothing.</summary>
    public static (Profile Changed, MemberWrite? Write) Edit(Profile profile, Step step, Random random)
    {
        var (number, element) = (random.Next(1, 5), random.Next(Elements));
        var word = Word(element);
        (Profile Changed, Part Part, long Value) edit = random.Next(18) switch
        {
            0 => (profile with { Colour = Word(number) }, Part.Colour, number),
            1 => (profile with { Owner = Word(number) }, Part.Owner, number),
            2 => (profile with { Status = Word(number) }, Part.Status, number),
            3 => (profile with { Visits = profile.Visits - number }, Part.Visits, -number),
            4 => (profile with { Balance = profile.Balance + (number / 4m) }, Part.Balance, number),
            5 => (profile with { Best = profile.Best + number }, Part.Best, profile.Best + number),
            6 => (profile with { Fastest = (profile.Fastest ?? 0) - number }, Part.Fastest, (profile.Fastest ?? 0) - number),
            7 => (profile with { Starred = !profile.Starred }, Part.Starred, profile.Starred ? 0 : 1),
            8 => (profile with { Shared = !profile.Shared }, Part.Shared, profile.Shared ? 0 : 1),
            9 => (profile with { Scores = profile.Scores.Push(number) }, Part.Scores, number),
            10 => (profile with { Peak = new(profile.Peak.Height + number) }, Part.Peak, profile.Peak.Height + number),
            11 => (profile with { Badges = profile.Badges.Add(element) }, Part.Badges + element, 1),
            < 15 => (profile with { Tags = profile.Tags.SymmetricExcept([word]) }, Part.Tags + element, profile.Tags.Contains(word) ? 0 : 1),
            _ => (profile with { Guests = profile.Guests.SymmetricExcept([word]) }, Part.Guests + element, profile.Guests.Contains(word) ? 0 : 1),
        };
        return (edit.Changed, edit.Part != Part.Scores && Same(edit.Changed, profile) ? null : new(step, (int)edit.Part, edit.Value));
    }

    private static string? Word(long? number) => number?.ToString(CultureInfo.InvariantCulture);

    private static bool IsSet(MemberWrite write) => write.Value == 1;

    private static IEnumerable<int> Members(Part set, Func<Part, bool> isIn) => Enumerable.Range(0, Elements).Where(element => isIn(set + element));

    private IEnumerable<long> Numbers(Part part) => _writes[part].Select(write => write.Value.Value);

    private bool IsAlwaysSet(Part part) => Standing(part).Any() && Standing(part).All(IsSet);

    /// <summary>The writes that none has replaced. A write replaces those in the row that it saw, and its own writer's earlier ones.</summary>
    private IEnumerable<MemberWrite> Standing(Part part) => _writes[part].Where(write => !_writes[part].Any(later =>
        later.By.Past.Contains(write.By)
        && (later.By.Stamp.Replica == write.By.Stamp.Replica || later.By.Events.Any(seen => seen.Row == row && seen.Writes.Contains(write)))));
}
