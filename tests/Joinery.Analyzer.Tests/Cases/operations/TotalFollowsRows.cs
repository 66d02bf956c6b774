// expect: proved
// An integer Sum throws if it overflows on the way, which it cannot while no row is negative.
using Joinery;

namespace Cases.TotalFollowsRows;

[ReplicatedRow]
public partial record Page([PrimaryKey] string Path, [Additive] long Visits)
{
    [Invariant] public bool NotNegative => Visits >= 0;
}

[Replicated]
public partial record Site(Table<string, Page> Pages, [Additive] long TotalVisits)
{
    [Invariant] public bool AddsUp => TotalVisits == Pages.Sum(page => page.Visits);

    [Operation] public Site Add(string path) => this with { Pages = Pages.Insert(new(path, 0)) };

    [Operation] public Site Visit(string path) => new(Pages.Update(path, page => page with { Visits = page.Visits + 1 }), TotalVisits + 1);
}
