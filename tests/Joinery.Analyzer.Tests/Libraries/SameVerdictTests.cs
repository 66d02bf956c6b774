using Joinery.Analyzer.Tests.Harness;
using Joinery.Generator.Repairs;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Tests.Libraries;

/// <summary>A model gets the verdict that it would get with the library's source in its own project.</summary>
public class SameVerdictTests
{
    private static readonly Dictionary<Linking, MetadataReference> References = Enum.GetValues<Linking>().ToDictionary(linking => linking, Projects.Library(Domain.Source).Reference);

    [Theory]
    [InlineData("JOIN400", "(Table<Sku, Maker> Makers, Table<int, Item> Items) { [Invariant] bool Dear => Rules.Each(Items, price => price > Money.Zero); }")]
    [InlineData("JOIN201", "(Table<bool, Shift> Shifts);")]
    [InlineData("JOIN400", "(Period Open, Peak Best, Stock Stock) { [Invariant] bool Sane => Open.From <= Open.To && Best.Height >= 0 && Stock.Left > 1; }")]
    [InlineData("JOIN201", "([property: Exported] Period Open, [Lww] int Day) { [Invariant] bool Within => Day <= Open.To; }")]
    [InlineData("JOIN201", "([Lww] Money Cost, [Lww] Money Price) { [Invariant] bool Gains => Rules.Larger(Cost, Price) == Price; }")]
    [InlineData("JOIN400", "([Lww] Money Cost, [MaxWins] int Size) : Entity { [Invariant] bool Small => Size.IsSmall() && IsSane(Size) && Cost is (> 0, Level.Low) { IsCheap: true }; [Operation] public Model Raise(Money to) => this with { Cost = to.AtLeast(1) with { Level = Level.Low } }; }")]
    [InlineData("JOIN201", "([Lww] Pair<Money> Range, [Lww] int Rank) { [Invariant] bool Ranked => Range.Both.Low.Amount + Range.Last().Amount > Rules.RankOf(new Seat(Rank)); } record struct Seat(int Rank) : IRanked;")]
    public void A_model_that_holds_a_librarys_types(string id, string model)
    {
        var source = "using Shop.Domain; [Replicated] partial record Model" + model;
        var alone = new LiveProject { ["App.cs"] = source, ["Domain.cs"] = Domain.Source };
        var expected = alone.Verdict();
        Assert.StartsWith(id, expected, StringComparison.Ordinal);

        foreach (var linking in References.Keys)
        {
            var app = Using(source, linking);

            Assert.Equal(expected, app.Verdict());
            Assert.Equal(1, app.Cache.Count);
        }
    }

    [Theory]
    [InlineData("[Lww] short Size", "Rules.Fits(Size)", "JOIN302 at Rules.Fits(Size): 'Domain' does not export 'Rules.Fits' (mark it [Exported] in that project), so 'Model' is not proved")]
    [InlineData("[Lww] Note Note", "Note.Text != null", "JOIN302 at Note.Text: 'Domain' does not export 'Note' (mark it [Exported] in that project), so 'Model' is not proved")]
    [InlineData("[Lww] Note Note", "(Note with { Text = \"\" }) != null", "JOIN302 at Note with { Text = \"\" }: 'Domain' does not export 'Note' (mark it [Exported] in that project), so 'Model' is not proved")]
    [InlineData("[Lww] int Size", "Rules.Loops(Size)", "JOIN302 at Model: The prover does not read loops; use All, Any, Count, Sum, Min or Max (in 'Rules.Loops' of 'Domain'), so 'Model' is not proved")]
    public void What_cannot_be_read_is_named_everywhere(string member, string rule, string expected)
    {
        foreach (var linking in References.Keys)
        {
            Assert.Equal(expected, Using($"using Shop.Domain; [Replicated] partial record Model({member}) {{ [Invariant] bool Rule => {rule}; }}", linking).Verdict());
        }
    }

    [Fact]
    public void A_lattice_that_its_library_did_not_prove_is_refuted_at_its_holder()
    {
        var library = Projects.Library("[Lattice] public partial record Mine(bool On) { public Mine Merge(Mine other) => this; }");

        Assert.StartsWith("JOIN101 at Model: The merge of 'Mine'", Projects.VerdictEverywhere("[Replicated] partial record Model(Mine Mine);", library), StringComparison.Ordinal);
    }

    [Fact]
    public void An_editor_may_have_read_the_librarys_references_apart()
    {
        var library = Projects.Library("[Replicated] public partial record Day([Lww] DateOnly On) { [Invariant] bool Early => On.DayNumber < 9; }").Compile().Compilation;
        var apart = library.WithReferences(library.References.Select(reference => MetadataReference.CreateFromFile(reference.Display)));
        var app = new LiveProject { ["App.cs"] = "[Replicated] partial record Model(Day Day) { [Invariant] bool Soon => Day.On < DateOnly.MaxValue; }", References = { apart.ToMetadataReference() } };

        Assert.StartsWith("JOIN400", app.Verdict(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Repairs_change_only_the_application()
    {
        var library = Projects.Library("[Replicated] public partial record Day([Lww] bool Ann, [Lww] bool Bob) { [Invariant] bool Covered => Ann || Bob; }");
        var app = Projects.App("[Replicated] partial record Week(Day Day) { [Operation] public Week Leave(bool ann) => new(ann ? Day with { Ann = false } : Day with { Bob = false }); }", Linking.Editor, library);

        var found = Assert.Single(await app.AnalyzeAsync());

        Assert.Equal(("JOIN201", 0), (found.Id, found.AdditionalLocations.Count));
        Assert.Contains("Lock(", Assert.Single(Repair.FromProperties(found.Properties)).Description);
    }

    [Fact]
    public async Task Generated_code_runs_against_the_library()
    {
        var app = Using(
            """
            using Shop.Domain;
            [ReplicatedRow] partial record Session([PrimaryKey] int Id, [ForeignKey<Login>] int Login);
            [Replicated] partial record Model(Table<Sku, Maker> Makers, Table<int, Item> Items, Period Open, Peak Best, [Lww] ImmutableArray<Peak> Past, [Lww] Note Note, [Lww] Money Cost);
            [Replicated] partial record Site(Table<int, Login> Logins, Table<int, Session> Sessions, Stock Stock);
            public static class Script
            {
                public static async System.Threading.Tasks.Task<string> Run()
                {
                    var a = new Model.Replica(new(Table<Sku, Maker>.Empty.Insert(new(new("m"), true)), Table<int, Item>.Empty, new(1, 2), new(0), [], new("old"), Money.Zero));
                    var b = a.Fork();
                    a.Update(m => m with { Makers = m.Makers.Delete(new("m")), Best = new(7) });
                    b.Update(m => m with { Items = m.Items.Insert(new(1, new("m"), new(5))), Open = new(3, 4), Best = new(5), Note = new("new"), Cost = new(8) });
                    a.Merge(Model.ReplicaState.FromBytes(b.State.ToBytes()));
                    var site = new Site.Replica(new(Table<int, Login>.Empty.Insert(new(1, "ann")), Table<int, Session>.Empty, new(5)));
                    var refused = new List<string>();
                    try { b.Update(m => m with { Past = [new(-1)] }); } catch (UpdateRefusedException) { refused.Add("lattice"); }
                    try { b.Update(m => m with { Items = m.Items.Insert(new(2, new("m"), new(0))) }); } catch (UpdateRefusedException) { refused.Add("row"); }
                    try { await site.UpdateAsync(s => s with { Logins = s.Logins.Insert(new(2, "ann")) }); } catch (UpdateRefusedException) { refused.Add("unique"); }
                    try { await site.UpdateAsync(s => s with { Stock = new(1) }); } catch (UpdateRefusedException) { refused.Add("escrow"); }
                    return $"{a.Value.Items.Count} {a.Value.Open.To} {a.Value.Best.Height} {a.Value.Note.Text} {a.Value.Cost.Amount} {string.Join(' ', refused)}";
                }
            }
            """,
            Linking.Project);
        var context = new System.Runtime.Loader.AssemblyLoadContext(null, isCollectible: true);
        context.LoadFromStream(new MemoryStream(LiveProject.Image(((CompilationReference)References[Linking.Editor]).Compilation)));
        var (compilation, mistakes) = app.Compile();
        Assert.Empty(mistakes);

        var result = (Task<string>)context.LoadFromStream(new MemoryStream(LiveProject.Image(compilation))).GetType("Script").GetMethod("Run").Invoke(null, null);

        Assert.Equal("0 4 7 new 8 lattice row unique escrow", await result);
    }

    private static LiveProject Using(string source, Linking linking) => new() { ["App.cs"] = source, References = { References[linking] } };
}
