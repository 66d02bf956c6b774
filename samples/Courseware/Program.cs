using System.Collections.Concurrent;
using Courseware;
using Joinery;

const int CallsPerCampus = 300;
string[] courses = ["algebra", "botany", "chess"];

var main = new School.Replica(new School([], [.. courses], Table<(int, string), Enrollment>.Empty));
School.Replica[] campuses = [main, .. Enumerable.Range(0, 4).Select(_ => main.Fork())];
var seen = new ConcurrentQueue<School>();

var seated = Race(campus =>
{
    campuses[campus].Register(campus);
    return IsAccepted(campuses[campus].EnrollAsync(campus, "algebra"));
});
Console.WriteLine($"{campuses.Length} campuses each enroll a student for {School.Seats} seats in algebra, and {seated} get one.");

var won = Race(campus => campus switch
{
    0 => IsAccepted(campuses[campus].CancelAsync("botany")),
    1 => IsAccepted(campuses[campus].EnrollAsync(campus, "botany")),
    _ => false,
});
Console.WriteLine($"One cancels botany while another enrolls in it: the course {((await main.SyncAsync()).Courses.Contains("botany") ? "stays" : "goes")}.");

Race(RunTerm);
Console.WriteLine($"Each then makes {CallsPerCampus} calls of every kind.");

var everything = campuses.Select(campus => campus.State).Aggregate((merged, next) => merged.Merge(next));
var mergedInTurn = campuses.Select(campus =>
{
    Array.ForEach(campuses, other => campus.Merge(other.State));
    return campus.State;
}).ToList();
seen.Enqueue(everything.Value);
foreach (var course in everything.Value.Courses.Order(StringComparer.Ordinal))
{
    Console.WriteLine($"  {course}: students [{string.Join(", ", everything.Value.Enrollments.Where(seat => seat.Course == course).Select(seat => seat.Student))}]");
}

(string Claim, bool Holds)[] outcomes =
[
    ("every seat in algebra was given once", seated == School.Seats),
    ("either the cancellation or the enrollment was refused", won == 1),
    ("no campus ever saw an enrollment without its student and course", seen.All(school => school.EnrollmentsAreReal)),
    ("no campus ever saw an overfull class", seen.All(school => school.ClassesFit)),
    ("the campuses agree", mergedInTurn.All(everything.Equals)),
];
foreach (var (claim, holds) in outcomes)
{
    Console.WriteLine($"{(holds ? "ok" : "FAILED")}: {claim}");
}

return outcomes.All(outcome => outcome.Holds) ? 0 : 1;

bool RunTerm(int index)
{
    var (campus, random) = (campuses[index], new Random(index));
    for (var call = 0; call < CallsPerCampus; call++)
    {
        var (student, course) = (random.Next(8), courses[random.Next(courses.Length)]);
        switch (random.Next(6))
        {
            case 0:
                campus.Register(student);
                break;
            case 1:
                campus.Offer(course);
                break;
            case 2:
                IsAccepted(campus.EnrollAsync(student, course));
                break;
            case 3:
                campus.Leave(student, course);
                break;
            case 4:
                IsAccepted(campus.CancelAsync(course));
                break;
            default:
                campus.Merge(campuses[random.Next(campuses.Length)].State);
                break;
        }

        seen.Enqueue(campus.Value);
    }

    return true;
}

// Runs each campus on a thread of its own, all starting together, and counts those that succeed.
int Race(Func<int, bool> work)
{
    using var start = new Barrier(campuses.Length);
    var threads = campuses.Select((_, index) => Task.Factory.StartNew(
        () =>
        {
            start.SignalAndWait();
            return work(index);
        },
        TaskCreationOptions.LongRunning)).ToList();
    return threads.Count(thread => thread.Result);
}

static bool IsAccepted(Task call)
{
    try
    {
        call.GetAwaiter().GetResult();
        return true;
    }
    catch (UpdateRefusedException)
    {
        return false;
    }
}
