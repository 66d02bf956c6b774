using System.Collections;
using System.Globalization;
using System.Reflection;
using Joinery.Generator.Model;
using Joinery.Generator.Tests.Support;
using Microsoft.CodeAnalysis;

namespace Joinery.Generator.Tests;

public class PipelineTests
{
    private static IEnumerable<SyntaxToken> Tokens => Build.Parse(Examples.Everything, "").GetRoot().DescendantTokens();

    [Theory]
    [InlineData("namespace Music;", "// A comment moves everything.\nnamespace Music; class Other { }")]
    [InlineData("From <= To", "From < To")]
    public void An_unrelated_edit_regenerates_nothing(string before, string after) => Assert.Empty(Regenerated(before, after));

    [Fact]
    public void An_edit_to_a_value_regenerates_only_the_types_that_use_it() =>
        Assert.Equal(["Artist", "Catalog"], Regenerated("string City", "decimal City").Order(StringComparer.Ordinal));

    [Fact]
    public void The_model_holds_nothing_of_the_compiler()
    {
        var models = Models(Build.Of(Examples.Everything + "[Replicated] partial record Faulty(int X);").Result).ToList();

        Assert.Equal(6, models.Count);
        Assert.All(models.SelectMany(model => Reachable(model.Value)), value =>
            Assert.DoesNotContain("Microsoft.CodeAnalysis", value.GetType().Namespace ?? ""));
    }

    [Theory]
    [InlineData("tr-TR")]
    [InlineData("ar-SA")]
    public void The_output_does_not_depend_on_the_culture(string culture)
    {
        Assert.Equal(TextIn(CultureInfo.InvariantCulture), TextIn(new(culture)));

        static string TextIn(CultureInfo culture)
        {
            var original = CultureInfo.CurrentCulture;
            CultureInfo.CurrentCulture = culture;
            try
            {
                return Build.Of(Examples.Everything).GeneratedText + HelpLinks.For("JOIN001");
            }
            finally
            {
                CultureInfo.CurrentCulture = original;
            }
        }
    }

    [Fact]
    public void No_line_is_very_long() =>
        Assert.All(Build.Of(Examples.Everything).AssertClean().GeneratedText.Split('\n'), line => Assert.True(line.Replace("global::", "").Length <= 120, line));

    // A cut after each token, and one inside each distinct token. Other cuts give the compiler nothing new.
    [Fact]
    public Task No_prefix_of_a_valid_file_crashes() => AssertSurvivesEditsAsync(
        Tokens.Where(token => token.Span.Length > 1).DistinctBy(token => token.Text).Select(token => token.SpanStart + (token.Span.Length / 2))
            .Concat(Tokens.Select(token => token.Span.End))
            .Order()
            .Select(length => Examples.Everything[..length]));

    [Fact]
    public Task No_missing_token_crashes() => AssertSurvivesEditsAsync(Tokens.Select(token => Examples.Everything.Remove(token.SpanStart, token.Span.Length)));

    [Theory]
    [InlineData("[Replicated] partial record I; [Replicated] partial record R(I A, I A);")]
    [InlineData("[ReplicatedRow] partial record R([PrimaryKey] int A, [PrimaryKey] int A, [NotReplicated] int B, [NotReplicated] int B);")]
    [InlineData("[Replicated] partial record R([Lww] int A); partial record R([Lww] int B, [Lww] int A);")]
    [InlineData("[Replicated] partial record R; [Replicated] partial record struct R;")]
    [InlineData("[Replicated, Replicated] partial record R; [Replicated] partial record R;")]
    [InlineData("[Replicated] partial record R : R; [Replicated] partial interface I; [Lattice] enum E { }")]
    [InlineData("[Replicated] partial record struct R(R Self, [Lww] S S); record struct S(S Self);")]
    [InlineData("[Replicated] partial record R<T>(R<R<T>> Next); [Replicated] partial record Top(R<int> R, Table<int, Top> Rows);")]
    [InlineData("[ReplicatedRow] partial record R([PrimaryKey] int* A, [PrimaryKey] void B, [ForeignKey<R>] int C, [Window] Recent<> D, [Lww(Group = new[] { 1 })] int E);")]
    [InlineData("[Replicated] partial record R { [Operation, RangeLock, SharedLock(1, Per = new[] { 1 }), ExclusiveLock(Missing)] public R A(int a, int a, int = ) => this; [Operation] public R A(__arglist); }")]
    [InlineData("[ReplicatedRow] partial record R([PrimaryKey] int Id, [Escrow(Min = \"0\", Max = Missing)] int A, [Unique, ForeignKey<>] int B, [ForeignKey<int[]>] int C, [ForeignKey<R>] int D);")]
    public Task Code_that_does_not_compile_never_crashes(string source) => AssertSurvivesAsync(source);

    // One driver sees all the versions, as in an editor, and so writes only the files that an edit changes.
    private static async Task AssertSurvivesEditsAsync(IEnumerable<string> versions)
    {
        // Each version looks its names up in every reference, so it gets only those that the example needs.
        string[] needed = ["System.Private.CoreLib", "System.Runtime", "System.Collections.Immutable", "System.Linq", "Joinery"];
        var compilation = Build.Compile("").WithReferences(Build.References.Where(reference => needed.Contains(Path.GetFileNameWithoutExtension(reference.Display))));

        // An export binds every body, so only the versions that are analyzed in full get one.
        compilation = compilation.WithOptions(compilation.Options.WithOutputKind(OutputKind.ConsoleApplication));
        var driver = Build.Driver();
        foreach (var (index, source) in versions.Index())
        {
            driver = driver.RunGenerators(compilation.ReplaceSyntaxTree(compilation.SyntaxTrees[0], Build.Parse(source, "Model.cs")));
            var crash = driver.GetRunResult().Results[0].Exception;
            Assert.True(crash is null, $"{crash}\n{source}");
            if (index % 100 == 0)
            {
                await AssertSurvivesAsync(source);
            }
        }
    }

    private static async Task AssertSurvivesAsync(string source)
    {
        var build = Build.Of(source);

        var crashes = build.Mistakes.Concat(await build.AnalyzeAsync()).Where(found => !found.Id.StartsWith("JOIN", StringComparison.Ordinal));
        Assert.True(!crashes.Any(), $"{build.Result.Results[0].Exception} {crashes.FirstOrDefault()}\n{source}");
    }

    private static List<string> Regenerated(string before, string after)
    {
        // A program has no export, which would follow the bodies of its rules.
        var compilation = Build.Compile(Examples.Everything).WithOptions(new(OutputKind.ConsoleApplication));
        var edited = compilation.ReplaceSyntaxTree(compilation.SyntaxTrees[0], Build.Parse(Examples.Everything.Replace(before, after), "Model.cs"));

        var result = Build.Driver().RunGenerators(compilation).RunGenerators(edited).GetRunResult();

        var changed = Models(result).Where(model => IsNew(model.Reason)).Select(model => ((TypeModel)model.Value).Header.Name).ToList();
        var outputs = result.Results[0].TrackedOutputSteps.Values.SelectMany(steps => steps).SelectMany(step => step.Outputs).ToList();
        Assert.Equal(6, outputs.Count);
        Assert.Equal(changed.Count, outputs.Count(output => IsNew(output.Reason)));
        return changed;

        static bool IsNew(IncrementalStepRunReason reason) => reason is not (IncrementalStepRunReason.Cached or IncrementalStepRunReason.Unchanged);
    }

    private static IEnumerable<(object Value, IncrementalStepRunReason Reason)> Models(GeneratorDriverRunResult result) =>
        result.Results[0].TrackedSteps[JoineryGenerator.ModelStep].SelectMany(step => step.Outputs);

    private static IEnumerable<object> Reachable(object value)
    {
        var parts = value switch
        {
            string or Enum => [],
            _ when value.GetType().IsPrimitive => [],
            Array array => ((IEnumerable)array).Cast<object>(),
            _ => Fields(value.GetType()).Select(field => field.GetValue(value)),
        };
        return parts.Where(part => part is not null).SelectMany(Reachable).Prepend(value);

        static IEnumerable<FieldInfo> Fields(Type type) => type is null
            ? []
            : type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic).Concat(Fields(type.BaseType));
    }
}
