// expect: proved
// Rows this wide are too much for one query, and are proved member by member.
using System.Collections.Immutable;
using Joinery;

namespace Cases.FlagsUnderForeignKey;

[ReplicatedRow]
public partial record Board([PrimaryKey] int Number, [Fww] Guid Founder, [EnableWins] bool IsPinned, [DisableWins] bool IsPublic);

[ReplicatedRow]
public partial record Card(
    [PrimaryKey] Guid Id,
    [ForeignKey<Board>(DeleteConflict.UpdateWins, Cascade = true)] int Board,
    [Lww] decimal Estimate,
    [EnableWins] bool IsDone,
    [AddWins] ImmutableHashSet<string> Labels,
    [Lww] string Title)
{
    [Invariant] public bool TitleFits => Title.Length <= 90;
}

[Replicated]
public partial record Planner(Table<int, Board> Boards, Table<Guid, Card> Cards);
