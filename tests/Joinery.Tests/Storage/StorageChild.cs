using System.Globalization;
using Joinery.Sqlite;
using static Joinery.Tests.Storage.First;

namespace Joinery.Tests.Storage;

/// <summary>What the child processes of <see cref="CrashTests"/> do.</summary>
internal static class StorageChild
{
    public const string Name = "storage";

    public static int Run(string[] arguments)
    {
        var (path, options) = (arguments[0], new SqliteOptions { UseWriteAheadLog = bool.Parse(arguments[1]) });
        switch (arguments[2..])
        {
            case ["count"]:
                Count(path, options);
                break;
            case ["die", var write, var offset]:
                FileSizeLimit.SetFatal(true);
                Write(write, path, options, long.Parse(offset, CultureInfo.InvariantCulture));
                break;
            case ["fail"]:
                FileSizeLimit.SetFatal(false);
                FailCreation(path + ".new", options);
                FailEverywhere(path, options);
                break;
        }

        return 0;
    }

    /// <summary>Commits until it is killed, and prints each count that is acknowledged.</summary>
    private static void Count(string path, SqliteOptions options)
    {
        using var file = Planner.Replica.OpenSqlite(path, Planner.Empty, options);
        for (var i = 0; i < 10_000; i++)
        {
            Console.WriteLine(file.Replica.Update(p => p.Add(2, new('x', 3000))).Edits.ToString(CultureInfo.InvariantCulture));
        }
    }

    private static void Write(string write, string path, SqliteOptions options, long offset)
    {
        if (write == "upgrade")
        {
            FileSizeLimit.Set(offset);
            Second.Planner.Replica.OpenSqlite(path, Second.Planner.Empty, options);
            return;
        }

        using var file = Planner.Replica.FindSqlite(path, options);
        FileSizeLimit.Set(offset);
        if (write == "compact")
        {
            file.Replica.Compact();
        }
        else
        {
            file.Replica.Update(p => p.Add(100, new('y', 3000)));
        }
    }

    private static void FailCreation(string path, SqliteOptions options)
    {
        for (var offset = 0; offset < 20_000; offset += 4000)
        {
            FileSizeLimit.Set(offset);
            Assert.Throws<StorageException>(() => Planner.Replica.OpenSqlite(path, Planner.Empty, options));
            FileSizeLimit.Lift();
            Planner.Replica.OpenSqlite(path, Planner.Empty, options).Dispose();
            File.Delete(path);
        }
    }

    /// <summary>Lets a commit and its fold fail at one offset after another, and prints how each ended.</summary>
    private static void FailEverywhere(string original, SqliteOptions options)
    {
        for (var offset = 0; offset < 600_000; offset += offset < 20_000 ? 7001 : 110_001)
        {
            var path = string.Create(CultureInfo.InvariantCulture, $"{original}.{offset}");
            File.Copy(original, path);
            var file = Planner.Replica.FindSqlite(path, options);
            var before = file.Replica.State;
            FileSizeLimit.Set(offset);
            var error = Record.Exception(() => file.Replica.Update(p => p.Add(100, new('y', 3000))));
            FileSizeLimit.Lift();
            Assert.True(error is null or StorageException, error?.ToString());
            Assert.Equal(error is not null, ReferenceEquals(before, file.Replica.State));

            file.Replica.Update(p => p.Add(1));
            file.Dispose();
            using var reopened = Planner.Replica.FindSqlite(path);
            Assert.Equal(file.Replica.State, reopened.Replica.State);
            Console.WriteLine(error is null ? "saved" : "failed");
        }
    }
}
