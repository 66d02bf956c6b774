using Joinery.Analyzer.Tests.Harness;

namespace Joinery.Analyzer.Tests.Fixes;

public class PartialFixTests
{
    [Fact]
    public async Task The_type_and_those_around_it_become_partial_and_are_proved()
    {
        const string Source = """
            using Joinery;

            // Outer.
            static class Notes
            {
                /// <summary>Inner.</summary>
                [Replicated]
                public /* why */ record Note([Lww] string Text);
            }
            """;

        var after = await Editor.OfFile(Source).FixAsync("JOIN001");

        Assert.Equal(Source.Replace("class", "partial class").Replace("record", "partial record"), after.Source);
        Assert.Empty(await after.MistakesAsync());
        Assert.Equal("JOIN400", Assert.Single(await after.VerdictsAsync()).Id);
    }
}
