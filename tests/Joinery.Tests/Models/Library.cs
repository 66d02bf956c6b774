namespace Joinery.Tests;

/// <summary>Book to author is delete-wins, and page to book is update-wins.</summary>
[Replicated]
public partial record Library(Table<string, Author> Authors, Table<int, Book> Books, Table<int, Page> Pages)
{
    public static Library Initial => new(
        Table<string, Author>.Empty.Insert(new("Ann", "old")),
        Table<int, Book>.Empty.Insert(new(1, "Ann")),
        Table<int, Page>.Empty);
}

[ReplicatedRow]
public partial record Author([PrimaryKey] string Name, [Lww] string Note);

[ReplicatedRow]
public partial record Book([PrimaryKey] int Id, [ForeignKey<Author>(DeleteConflict.DeleteWins, Cascade = true)] string Author);

[ReplicatedRow]
public partial record Page([PrimaryKey] int Id, [ForeignKey<Book>(Cascade = true)] int Book);
