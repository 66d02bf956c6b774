using System.Text.RegularExpressions;
using Joinery.Generator.Tests.Support;
using Microsoft.CodeAnalysis.Text;

namespace Joinery.Generator.Tests.TableRules;

/// <summary>Counts how often each rule runs for a row, on 100,000 bookings in 1,000 rooms.</summary>
public class WorkTests
{
    private const int Rows = 100_000;
    private const int PerRoom = 100;

    private const string Source = """
        [ReplicatedRow]
        public partial record Room([PrimaryKey] int Id, [Lww] int Seats);

        [ReplicatedRow]
        public partial record Booking([PrimaryKey] int Id, [ForeignKey<Room>(DeleteConflict.UpdateWins, Cascade = true)] int Room, [Lww] int From, [Lww] int Guests, [Lww] string Code)
        {
            [Invariant] public bool IsBooked => Script.Count("Row") && Guests > 0;
        }

        [Replicated]
        public partial record Hotel(Table<int, Room> Rooms, Table<int, Booking> Bookings, [Lww] int Next, [Lww] string Name)
        {
            [Invariant] public bool Plain => Bookings.All(booking => booking.Guests < 50);
            [Invariant] public bool Issued => Bookings.All(booking => booking.Id < Next);
            [Invariant] public bool Counted => Bookings.Count(booking => booking.Guests > 1) < 500;
            [Invariant] public bool Summed => Bookings.Sum(booking => booking.Guests) < 200_000;
            [Invariant] public bool Seated => Bookings.All(booking => booking.Guests <= Rooms[booking.Room].Seats);
            [Invariant] public bool Grouped => Rooms.All(room => Bookings.Count(booking => booking.Room == room.Id) <= 200);
            [Invariant] public bool Unique => Bookings.All(a => Bookings.All(b => a == b || string.IsNullOrEmpty(a.Code) || !string.Equals(a.Code, b.Code, StringComparison.Ordinal)));
            [Invariant] public bool Latest => Rooms.All(room => room.Id > 9 || Bookings.Where(booking => booking.From > room.Id).Max(booking => booking.From) > 0);
            [Invariant] public bool Apart => Bookings.All(a => Bookings.All(b => a.Id == b.Id || a.Room != b.Room || a.From + 2 <= b.From || b.From + 2 <= a.From));
            [Invariant] public bool Alone => Bookings.All(a => Bookings.All(b => a.Id == b.Id || a.From + 2 <= b.From || b.From + 2 <= a.From));
        }

        public static class Script
        {
            private static Dictionary<string, int> s_counts = [];

            public static bool Count(string rule) => (s_counts[rule] = s_counts.GetValueOrDefault(rule) + 1) > 0;

            public static Dictionary<string, Dictionary<string, int>> Run()
            {
                Dictionary<string, Dictionary<string, int>> work = new() { ["start"] = s_counts };
                var hotel = new Hotel.Replica(new Hotel(
                    Enumerable.Range(0, 1000).Aggregate(Table<int, Room>.Empty, (rooms, id) => rooms.Insert(new(id, 60))),
                    Enumerable.Range(0, 100_000).Aggregate(Table<int, Booking>.Empty, (bookings, id) => bookings.Insert(new(id, id / 100, id * 4, 1, $"{id}"))),
                    100_000,
                    ""));

                Commit("rename", h => h with { Name = "Inn" });
                Commit("update", h => Seat(h, 50_000, 3));
                Commit("insert", h => h with { Bookings = h.Bookings.Insert(new(h.Next, 7, 2, 1, "new")), Next = h.Next + 1 });
                Commit("delete", h => h with { Bookings = h.Bookings.Delete(9) });
                try { Commit("refused", h => Seat(h, 70_000, 55)); work.Remove("refused"); } catch (UpdateRefusedException) { }
                Commit("resize", h => h with { Rooms = h.Rooms.Update(500, room => room with { Seats = 40 }) });
                Commit("cascade", h => h with { Rooms = h.Rooms.Delete(3) });
                return work;

                void Commit(string name, Func<Hotel, Hotel> edit)
                {
                    work[name] = s_counts = [];
                    hotel.Update(edit);
                }
            }

            private static Hotel Seat(Hotel hotel, int id, int guests) => hotel with { Bookings = hotel.Bookings.Update(id, booking => booking with { Guests = guests }) };
        }
        """;

    private static readonly Lazy<Dictionary<string, Dictionary<string, int>>> Work = new(Measure);

    [Theory]
    [InlineData("Row", 1)]
    [InlineData("Plain", 1)]
    [InlineData("Issued", 1)]
    [InlineData("Counted", 1)]
    [InlineData("Summed", 1)]
    [InlineData("Seated", 1)]
    [InlineData("Grouped", 2)]
    [InlineData("Unique", 2)]
    [InlineData("Latest", 20)]
    [InlineData("Apart", 3 * PerRoom)]
    [InlineData("Alone", Rows * 3)]
    public void A_commit_of_one_row_runs_the_rows_that_it_can_affect(string rule, int most)
    {
        Assert.Equal(0, Runs("rename", rule));
        Assert.InRange(Runs("update", rule), 1, most);
        Assert.InRange(Runs("insert", rule), 1, most);
        Assert.InRange(Runs("delete", rule), 0, most);
        Assert.InRange(Runs("refused", rule), 1, 2 * most);
    }

    [Fact]
    public void A_changed_row_runs_the_rows_that_look_it_up() => Assert.Equal((PerRoom, 0), (Runs("resize", "Seated"), Runs("resize", "Plain")));

    [Fact]
    public void A_cascade_runs_no_row_of_a_plain_rule() => Assert.Equal((0, 0, 0), (Runs("cascade", "Plain"), Runs("cascade", "Summed"), Runs("cascade", "Seated")));

    [Fact]
    public void No_step_runs_each_pair_of_rows() =>
        Assert.All(Work.Value.Values.SelectMany(counts => counts), count => Assert.InRange(count.Value, 1, 25 * Rows));

    private static int Runs(string step, string rule) => Work.Value[step].GetValueOrDefault(rule);

    // A counter in a rule's own text would be a side effect, which keeps it from being rewritten. So it goes into each row's code afterwards.
    private static Dictionary<string, Dictionary<string, int>> Measure()
    {
        var build = Build.Of(Source).AssertClean();
        var file = build.RuleFiles.Single();
        var counting = Regex.Replace(file.ToString(), @"name == ""Hotel\.(\w+)""\)\s+\{\s+.*", rule =>
            Regex.Replace(rule.Value, @"\(s, row_\d+\) => \{", $"$0 Script.Count(\"{rule.Groups[1].Value}\");"));
        return (Dictionary<string, Dictionary<string, int>>)Build.Run(build.Output.ReplaceSyntaxTree(file, file.WithChangedText(SourceText.From(counting))));
    }
}
