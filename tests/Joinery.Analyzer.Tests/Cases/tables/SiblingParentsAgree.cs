// expect: JOIN201
// A plain key would keep this rule. A multi-value key holds the targets of both moves.
using Joinery;

namespace Cases.SiblingParentsAgree;

[ReplicatedRow]
public partial record Shelf([PrimaryKey] int Id);

[ReplicatedRow]
public partial record Book([PrimaryKey] int Id, [MultiValue, ForeignKey<Shelf>] Siblings<int> Shelf);

[Replicated]
public partial record Library(Table<int, Shelf> Shelves, Table<int, Book> Books)
{
    [Invariant] public bool OnOneSide => Books.All(book => book.Shelf.All(shelf => shelf < 2) || book.Shelf.All(shelf => shelf >= 2));
}
