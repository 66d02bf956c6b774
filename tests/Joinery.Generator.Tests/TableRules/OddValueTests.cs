using Joinery.Generator.Tests.Support;

namespace Joinery.Generator.Tests.TableRules;

/// <summary>Values that are equal and can be told apart, or unequal to themselves, through one replica's memory of its rules.</summary>
public class OddValueTests
{
    private static readonly string[] Rules =
    [
        "Logs.Count(log => log.At.Kind == DateTimeKind.Utc) % 2 == 0",
        "Logs.Count(log => log.Zoned.Offset == TimeSpan.Zero) % 2 == 0",
        "Logs.Sum(log => log.Price.Scale + log.Part.Cost.Scale + log.Peak.Value.Scale) % 2 == 0",
        "Logs.Count(log => 1 / log.Ratio > 0 || log.Ratio != log.Ratio) % 2 == 0",
        "Logs.Count(log => log.Ratio <= Ratio || 1 / Ratio > log.Id) % 2 == 0",
        "Logs.Count(log => log.At == At && log.At.Kind == At.Kind) % 2 == 0",
        "Logs.IsEmpty || Logs.Max(log => log.Zoned).Offset == TimeSpan.Zero",
        "Logs.IsEmpty || Logs.Min(log => log.At).Kind == DateTimeKind.Utc",
        "Logs.Sum(a => Logs.Count(b => b.Zoned == a.Zoned && b.Zoned.Offset > a.Zoned.Offset)) % 2 == 0",
        "Logs.Sum(a => Logs.Count(b => b.Ratio == a.Ratio)) % 2 == 0",
        "Logs.Count(a => Logs.Where(b => b.Id >= a.Id).Max(b => b.At).Kind == DateTimeKind.Utc) % 2 == 0",
        "Logs.Count(log => Days.TryGetValue(log.Zoned, out var day) && day.Start.Offset == log.Zoned.Offset) % 2 == 0",
        "Logs.Count(log => Rates.Contains(log.Price) || log.Tags.Contains(log.Id % 3)) % 2 == 0",
        "Logs.Count(log => Rates.Any(rate => rate.Scale == log.Price.Scale)) % 2 == 0",
        "Logs.Count(log => log.Names.Count > 1 || log.Names.Any(name => name == \"a\")) % 2 == 0",
    ];

    [Fact]
    public void Commits_merges_and_compactions_leave_no_stale_result()
    {
        var build = Build.Of($$"""
            [Lattice] public partial record Peak(decimal Value) { public Peak Merge(Peak other) => other.Value > Value ? other : this; }
            [Replicated] public partial record Part([Lww] decimal Cost);
            [ReplicatedRow] public partial record struct Day([PrimaryKey] DateTimeOffset Start);

            [ReplicatedRow]
            public partial record Log(
                [PrimaryKey] int Id, [Lww] DateTime At, [Lww] DateTimeOffset Zoned, [Lww] decimal Price, [Lww] double Ratio, Part Part, Peak Peak,
                [AddWins] ImmutableHashSet<int> Tags, [MultiValue] Siblings<string> Names, [NotReplicated] int Seen);

            [Replicated]
            public partial record Diary(Table<int, Log> Logs, Table<DateTimeOffset, Day> Days, [AddWins] ImmutableHashSet<decimal> Rates, [Lww] double Ratio, [Lww] DateTime At, [Lww] int Judged)
            {
                {{string.Concat(Rules.Select((rule, index) => $"[Invariant] public bool Rule{index} => ({rule}) || Judged != {index};"))}}
            }

            public static class Script
            {
                public static List<string> Run()
                {
                    var (random, log) = (new Random(1), new List<string>());
                    var first = new Diary.Replica(new Diary(Table<int, Log>.Empty, Table<DateTimeOffset, Day>.Empty, [], 0, default, -1), new Clock());
                    Diary.Replica[] replicas = [first, first.Fork()];
                    first.Roster.Enroll(replicas[1].Id);
                    for (var step = 0; step < 1500; step++)
                    {
                        var (replica, other) = random.Next(2) == 0 ? (replicas[0], replicas[1]) : (replicas[1], replicas[0]);
                        replica.Update(Edit);
                        if (random.Next(4) == 0) { replica.Apply(other.ChangesSince(replica.Version)); }
                        if (step % 200 == 199) { log.Add($"compacting {first.Roster.IsCompacting}"); first.Compact(); }

                        var rule = random.Next({{Rules.Length}});
                        try { replica.Update(diary => diary with { Judged = rule }); replica.Update(diary => diary with { Judged = -1 }); log.Add($"accepted {rule}"); }
                        catch (UpdateRefusedException refusal) { log.Add(refusal.Member); }
                    }

                    return log;

                    T Of<T>(params T[] choices) => choices[random.Next(choices.Length)];
                    DateTime At() => new(Of(1, 2), Of(DateTimeKind.Utc, DateTimeKind.Unspecified));
                    DateTimeOffset Zoned() => DateTimeOffset.UnixEpoch.AddDays(Of(1, 2)).ToOffset(TimeSpan.FromHours(Of(0, 1)));
                    decimal Price() => Of(1m, 1.0m, 2m, 2.0m);
                    double Ratio() => Of(0.0, -0.0, double.NaN, 1);

                    Diary Edit(Diary diary) => (random.Next(12), Zoned(), random.Next(12)) switch
                    {
                        (0, _, _) => diary with { Ratio = Ratio(), At = At() },
                        (1, _, _) => diary with { Rates = diary.Rates.Remove(Price()).Remove(Price()).Add(Price()) },
                        (2, var day, var id) => diary with { Days = id < 4 ? diary.Days.Delete(day) : diary.Days.Delete(day).Insert(new(day)) },
                        (3, _, var id) => diary with { Logs = diary.Logs.Delete(id) },
                        (_, var zoned, var id) when !diary.Logs.ContainsKey(id) => diary with { Logs = diary.Logs.Insert(new(id, At(), zoned, Price(), Ratio(), new(Price()), new(Price()), [], "a", 0)) },
                        (_, var zoned, var id) => diary with
                        {
                            Logs = diary.Logs.Update(id, row => Of(
                                row with { At = At() }, row with { Zoned = zoned }, row with { Price = Price() }, row with { Ratio = Ratio() }, row with { Part = new(Price()) },
                                row with { Peak = new(Of(2m, 2.0m)) }, row with { Tags = [random.Next(3)] }, row with { Names = Of("a", "b") }, row with { Seen = row.Seen + 1 })),
                        },
                    };
                }
            }

            public sealed class Clock : TimeProvider
            {
                private long _seconds;

                public override DateTimeOffset GetUtcNow() => DateTimeOffset.UnixEpoch.AddYears(50).AddSeconds(++_seconds);
            }
            """).AssertClean();
        var file = build.RuleFiles.Single();

        var log = (List<string>)build.Run();

        Assert.Equal((List<string>)Build.Run(build.Output.RemoveSyntaxTrees(file)), log);
        Assert.Contains("compacting False", log.Where(line => line.StartsWith("compacting", StringComparison.Ordinal)).Skip(1));
        Assert.All(Enumerable.Range(0, Rules.Length), rule =>
        {
            Assert.Contains($"\"Diary.Rule{rule}\"", file.ToString(), StringComparison.Ordinal);
            Assert.Contains($"accepted {rule}", log);
            Assert.Contains($"Diary.Rule{rule}", log);
        });
    }
}
