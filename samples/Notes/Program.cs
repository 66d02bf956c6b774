using System.Text.Json;
using Notes;

if (args.Length > 0)
{
    return Commands.Run(args, Console.Out);
}

// With no command, it plays two devices. Each step opens and closes a file, as a separate run would.
var folder = Directory.CreateTempSubdirectory("notes-");
Directory.SetCurrentDirectory(folder.FullName);
try
{
    Step("laptop.db", "write", "Shopping", "milk");
    Step("laptop.db", "write", "Trip", "book the ferry");
    Step("phone.db", "sync", "laptop.db");
    Step("laptop.db", "write", "Shopping", "milk, eggs");
    Step("laptop.db", "delete", "Trip");
    Step("phone.db", "write", "Shopping", "milk, bread");
    Step("phone.db", "tag", "Shopping", "today");
    var news = Step("phone.db", "sync", "laptop.db");
    var (laptop, phone) = (Step("laptop.db", "show"), Step("phone.db", "show"));
    var notes = JsonSerializer.Deserialize(laptop, NotesJson.Default.Notebook)!.Notes;
    File.WriteAllText("list.txt", "not a notebook");

    (string Claim, bool Holds)[] outcomes =
    [
        ("both files hold the same notes", laptop == phone),
        ("both texts are kept, with the tag and all three edits", notes["Shopping"] is { Text.Count: 2, Tags.Count: 1, EditedOn.Count: 3 }),
        ("the phone was told what the sync changed", news.Contains("updated Shopping: Text", StringComparison.Ordinal) && news.Contains("removed Trip", StringComparison.Ordinal)),
        ("JSON also makes a collection that no code constructs", JsonSerializer.Deserialize("[1.5]", NotesJson.Default.Prices) is [1.5m]),
        ("another file is refused and left alone", Step("list.txt", "show").Contains("not a Joinery file", StringComparison.Ordinal) && File.ReadAllText("list.txt") == "not a notebook"),
    ];
    Array.ForEach(outcomes, outcome => Console.WriteLine($"{(outcome.Holds ? "ok" : "FAILED")}: {outcome.Claim}"));
    return Array.TrueForAll(outcomes, outcome => outcome.Holds) ? 0 : 1;
}
finally
{
    Directory.SetCurrentDirectory(folder.Parent!.FullName);
    folder.Delete(recursive: true);
}

static string Step(params string[] arguments)
{
    using var output = new StringWriter();
    Commands.Run(arguments, output);
    Console.Write($"$ Notes {string.Join(' ', arguments)}{Environment.NewLine}{output}");
    return output.ToString();
}
