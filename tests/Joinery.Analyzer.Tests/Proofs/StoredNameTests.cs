using Joinery.Analyzer.Tests.Harness;

namespace Joinery.Analyzer.Tests.Proofs;

/// <summary>A stored name is no policy: a member that has one still merges by its own type, and its rules are still proved.</summary>
public class StoredNameTests
{
    [Fact]
    public async Task The_rules_in_a_renamed_table_are_still_checked()
    {
        var found = await UserProject.Of("""
            [ReplicatedRow] public partial record Day([PrimaryKey] bool Id, [Lww, StoredName("Anne")] bool Ann, [Lww] bool Bob)
            {
                [Invariant] public bool Covered => Ann || Bob;
            }
            [Replicated] public partial record Rota([StoredName("Shifts")] Table<bool, Day> Days);
            """).AnalyzeAsync();

        Assert.Equal("JOIN201", Assert.Single(found).Id);
    }
}
