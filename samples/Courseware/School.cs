using System.Collections.Immutable;
using Joinery;

namespace Courseware;

[ReplicatedRow]
public partial record Enrollment([PrimaryKey] int Student, [PrimaryKey] string Course);

[Replicated]
public partial record School(
    [GrowOnly] ImmutableHashSet<int> Students,
    [RemoveWins] ImmutableHashSet<string> Courses,
    Table<(int, string), Enrollment> Enrollments)
{
    public const int Seats = 3;

    [Invariant]
    public bool EnrollmentsAreReal => Enrollments.All(seat => Students.Contains(seat.Student) && Courses.Contains(seat.Course));

    [Invariant]
    public bool ClassesFit => Courses.All(course => Enrollments.Count(seat => seat.Course == course) <= Seats);

    [Operation]
    public School Register(int student) => this with { Students = Students.Add(student) };

    [Operation]
    public School Offer(string course) => this with { Courses = Courses.Add(course) };

    // Exclusive, or two students could take the last seat.
    [Operation, ExclusiveLock("course", Per = nameof(course))]
    public School Enroll(int student, string course) =>
        Enrollments.ContainsKey((student, course)) ? this : this with { Enrollments = Enrollments.Insert(new(student, course)) };

    [Operation]
    public School Leave(int student, string course) => this with { Enrollments = Enrollments.Delete((student, course)) };

    // Shared, since it only has to exclude enrolling. A course that has students is refused by the invariant.
    [Operation, SharedLock("course", Per = nameof(course))]
    public School Cancel(string course) => this with { Courses = Courses.Remove(course) };
}
