using System.Collections.Immutable;
using Joinery;

namespace Notes;

[Replicated]
public partial record Notebook(Table<string, Note> Notes)
{
    public static Notebook Empty { get; } = new(Table<string, Note>.Empty);

    /// <summary>Adds a note, or replaces its text.</summary>
    public Notebook Write(string title, string text, DateOnly day) => new(Notes.ContainsKey(title)
        ? Notes.Update(title, note => note with { Text = text, EditedOn = note.EditedOn.Push(day) })
        : Notes.Insert(new(title, text, [], Recent<DateOnly>.Empty.Push(day))));

    public Notebook Tag(string title, string tag) => new(Notes.Update(title, note => note with { Tags = note.Tags.Add(tag) }));
}

/// <summary>Texts that two devices write at once are both kept, until someone writes over them.</summary>
[ReplicatedRow]
public partial record Note(
    [PrimaryKey] string Title,
    [MultiValue] Siblings<string> Text,
    [AddWins] ImmutableHashSet<string> Tags,
    [Window(3)] Recent<DateOnly> EditedOn);
