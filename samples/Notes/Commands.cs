using System.Text.Json;
using Joinery;
using Joinery.Sqlite;

namespace Notes;

/// <summary>The command line. Each command opens a device's file, and prints what it changed there.</summary>
internal static class Commands
{
    private const string Usage = "Usage: Notes [FILE (show | write TITLE TEXT | tag TITLE TAG | delete TITLE | sync OTHER-FILE)]";

    public static int Run(string[] arguments, TextWriter output)
    {
        if (arguments is not [var path, .. var words] || Parse(words, output) is not { } command)
        {
            output.WriteLine(Usage);
            return 2;
        }

        try
        {
            using var file = Notebook.Replica.OpenSqlite(path, Notebook.Empty);
            file.Replica.Changed += (_, change) => Describe(change.Rows(notebook => notebook.Notes), output);
            command(file.Replica);
            return 0;
        }
        catch (Exception error) when (error is StorageException or UpdateRefusedException or MergeRefusedException)
        {
            output.WriteLine(error.Message);
            return 1;
        }
    }

    private static Action<Notebook.Replica>? Parse(string[] words, TextWriter output) => words switch
    {
        ["show"] => replica => output.WriteLine(JsonSerializer.Serialize(replica.Value, NotesJson.Default.Notebook)),
        ["write", var title, var text] => replica => replica.Update(notebook => notebook.Write(title, text, DateOnly.FromDateTime(DateTime.Now))),
        ["tag", var title, var tag] => replica => replica.Update(notebook => notebook.Tag(title, tag)),
        ["delete", var title] => replica => replica.Update(notebook => new(notebook.Notes.Delete(title))),
        ["sync", var other] => replica => Sync(replica, other),
        _ => null,
    };

    private static void Sync(Notebook.Replica here, string path)
    {
        using var file = Notebook.Replica.OpenSqlite(path, Notebook.Empty);
        here.Apply(file.Replica.ChangesSince(here.Version));
        file.Replica.Apply(here.ChangesSince(file.Replica.Version));
    }

    private static void Describe(TableChanges<Note> changes, TextWriter output)
    {
        foreach (var line in changes.Added.Select(note => $"added {note.Title}")
            .Concat(changes.Updated.Select(update => $"updated {update.NewRow.Title}: {string.Join(", ", update.ChangedMembers)}"))
            .Concat(changes.Removed.Select(note => $"removed {note.Title}")))
        {
            output.WriteLine(line);
        }
    }
}
