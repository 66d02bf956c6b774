using System.Diagnostics;
using System.Globalization;
using Joinery.Sqlite;
using static Joinery.Tests.Storage.First;

namespace Joinery.Tests.Storage;

public class CrashTests : StorageTest
{
    [Fact]
    public void S13_a_second_open_in_this_process_is_refused_by_any_name()
    {
        using (var first = Planner.Replica.OpenSqlite(MainFile, Planner.Empty))
        {
            var alias = OperatingSystem.IsWindows() ? MainFile.ToUpperInvariant() : File.CreateSymbolicLink(FileNamed("link.db"), MainFile).FullName;
            Assert.All([MainFile, alias, Path.GetRelativePath(".", MainFile)], path => Assert.Equal(StorageFault.InUse, FaultOf(() => Planner.Replica.FindSqlite(path))));
            first.Replica.Update(p => p.Add(1));
        }

        using var second = Planner.Replica.FindSqlite(MainFile);
        Assert.Equal(1, second.Replica.Value.Edits);
    }

    [Fact]
    public async Task S13_another_process_is_refused_even_after_this_one_has_read_the_file()
    {
        using var first = Planner.Replica.OpenSqlite(MainFile, Planner.Empty);
        File.Copy(MainFile, FileNamed("copy.db"));
        var (code, output) = await RunAsync(useLog: false, "count");
        Assert.NotEqual(0, code);
        Assert.Contains("is open already", output);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task S14_a_kill_loses_no_acknowledged_commit(bool useLog)
    {
        using var child = Start(useLog, "count");
        try
        {
            for (var line = 0; line < 40; line++)
            {
                Assert.NotNull(await child.StandardOutput.ReadLineAsync());
            }
        }
        finally
        {
            child.Kill();
            await child.WaitForExitAsync();
        }

        var acknowledged = 2 * (40 + (await child.StandardOutput.ReadToEndAsync()).Count('\n'));
        using var file = Planner.Replica.FindSqlite(MainFile);
        Assert.InRange(file.Replica.Value.Edits, acknowledged, acknowledged + 2);
        Assert.Equal(file.Replica.Value.Edits, file.Replica.Value.Chores.Count);
    }

    [UnixTheory]
    [InlineData("commit", false, 250_000, false)]
    [InlineData("commit", true, 500_000, true)]
    [InlineData("compact", false, 60_000, false)]
    [InlineData("compact", true, 100_000, true)]
    [InlineData("upgrade", false, 60_000, false)]
    public async Task S14_a_kill_in_the_middle_of_a_write_leaves_the_old_state_or_the_new(string write, bool useLog, int offset, bool diesInFold)
    {
        var (before, bytes) = (Fill(), File.ReadAllBytes(MainFile));
        Assert.Equal(FileSizeLimit.Killed, (await RunAsync(useLog, "die", write, offset.ToString(CultureInfo.InvariantCulture))).Code);
        Assert.True(useLog ? new FileInfo(MainFile + "-wal").Length == offset : !File.ReadAllBytes(MainFile).SequenceEqual(bytes), "The write had not begun.");

        using var file = Planner.Replica.FindSqlite(MainFile);
        Assert.Equal(diesInFold ? CausalOrder.After : CausalOrder.Equal, file.Replica.State.Compare(before));
        Assert.Equal(diesInFold && write == "commit" ? before.Value.Add(100, new('y', 3000)) : before.Value, file.Replica.Value);
        file.Replica.Update(p => p.Add(1));
    }

    [UnixTheory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task S14_a_write_that_fails_anywhere_changes_nothing_and_the_replica_goes_on(bool useLog)
    {
        Fill();
        var (code, output) = await RunAsync(useLog, "fail");
        Assert.True(code == 0, output);
        Assert.Equal(["failed", "saved"], output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Distinct());
    }

    [Fact]
    public void S14_a_full_file_refuses_commits_merges_and_upgrades_and_takes_what_still_fits()
    {
        var other = new Planner.Replica(Fill());
        other.Update(p => p.Add(10, new('y', 3000)));
        var options = new SqliteOptions { MaxFileSize = new FileInfo(MainFile).Length + 8192 };
        var large = Second.Planner.Empty with { Motto = new('z', 30_000) };
        Assert.Equal(StorageFault.Full, FaultOf(() => Second.Planner.Replica.OpenSqlite(MainFile, large, options)));

        var file = Planner.Replica.FindSqlite(MainFile, options);
        var (before, events) = (file.Replica.State, 0);
        file.Replica.Changed += (_, _) => events++;
        Assert.Equal(StorageFault.Full, FaultOf(() => file.Replica.Update(p => p.Add(10, new('y', 3000)))));
        Assert.Equal(StorageFault.Full, FaultOf(() => file.Replica.Merge(other.State)));
        Assert.Equal((before, 0), (file.Replica.State, events));

        file.Replica.Update(p => p.Add(1));
        file.Dispose();
        using var reopened = Planner.Replica.FindSqlite(MainFile);
        Assert.Equal(file.Replica.State.ToBytes(), reopened.Replica.State.ToBytes());
    }

    /// <summary>Makes a file of some 130 kB, with deleted rows to compact.</summary>
    private Planner.ReplicaState Fill()
    {
        using var file = Planner.Replica.OpenSqlite(MainFile, Planner.Empty);
        file.Replica.Roster.Enroll(file.Replica.Id);
        file.Replica.Update(p => p.Add(100, new('x', 1000)));
        file.Replica.Update(p => p.Keep(50));
        return file.Replica.State;
    }

    private Process Start(bool useLog, params string[] job) => ChildProcess.Start([StorageChild.Name, MainFile, useLog.ToString(), .. job]);

    private async Task<(int Code, string Output)> RunAsync(bool useLog, params string[] job)
    {
        using var child = Start(useLog, job);
        var output = await Task.WhenAll(child.StandardOutput.ReadToEndAsync(), child.StandardError.ReadToEndAsync());
        await child.WaitForExitAsync();
        return (child.ExitCode, string.Concat(output));
    }

    private sealed class UnixTheoryAttribute : TheoryAttribute
    {
        public UnixTheoryAttribute() => Skip = OperatingSystem.IsWindows() ? "Windows has no limit on the size of a process's files." : null;
    }
}
