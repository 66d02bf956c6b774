using System.Globalization;
using System.Reflection;
using Joinery.Generator.Rules;
using Joinery.Generator.Tests.Support;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace Joinery.Generator.Tests;

/// <summary>Each source has one mistake, at the place between « and ».</summary>
public class MistakeTests
{
    private const string Row = "[ReplicatedRow] partial record Row([PrimaryKey] int Id);";
    private const string Inner = "[Replicated] partial record Inner([Lww] int X);";
    private const string Merge = "public L Merge(L other) => this;";

    public static TheoryData<string, string> Cases => new()
    {
        { "JOIN001", "[Replicated] record «R»([Lww] int X);" },
        { "JOIN001", "class «Outer» { [Replicated] partial record R([Lww] int X); }" },
        { "JOIN001", "[ReplicatedRow] record «Row»([PrimaryKey] int Id); [Replicated] partial record R(Table<int, Row> Rows); class User { R.Replica? _r; }" },
        { "JOIN002", "[Replicated] partial class «R» { public int X { get; set; } } class User { R.Replica? _r; }" },
        { "JOIN002", "[Lattice] struct «L» { }" },
        { "JOIN002", "[Replicated] static partial class «R» { }" },
        { "JOIN003", "[Replicated] partial record «R»<T>([Lww] T X); class User { R<int>.Replica? _r; }" },
        { "JOIN003", "partial class Outer<T> { [Replicated] partial record «R»([Lww] int X); }" },
        { "JOIN003", "[Replicated] abstract partial record «R»([Lww] int X);" },
        { "JOIN003", "[Replicated] file partial record «R»([Lww] int X);" },
        { "JOIN003", "[Replicated] partial record «R»([Lww] int X) : Joinery.Runtime.ITableRules<R> { public Func<Joinery.Runtime.RuleScope<R>, R, bool> FindRule(string name) => (_, _) => true; }" },
        { "JOIN003", "record B<T> : Joinery.Runtime.ITableRules<T> { Func<Joinery.Runtime.RuleScope<T>, T, bool>? Joinery.Runtime.ITableRules<T>.FindRule(string name) => null; } [Replicated] partial record «R»([Lww] int X) : B<R>;" },
        { "JOIN004", "[Replicated, «Lattice»] partial record R([Lww] int X); [Replicated] partial record Holder(R R);" },
        { "JOIN004", "[ReplicatedRow] partial record R([PrimaryKey] int X); [«Replicated»] partial record R;" },
        { "JOIN005", "[Replicated] partial record R([Lww] int «Replica»);" },
        { "JOIN005", "[Replicated] partial record R([Lww] int X) { class «ReplicaState» { } }" },
        { "JOIN005", "[Replicated] partial record «ReplicaMembers»([Lww] int X);" },
        { "JOIN005", "[Lattice] partial record L(int «ReplicaRules») { " + Merge + " }" },
        { "JOIN006", "record B(int Id); [ReplicatedRow] partial record R(int Id) : «B»(Id);" },
        { "JOIN006", "[Replicated] partial record B; [Replicated] partial record R([Lww] int X) : «B»;" },
        { "JOIN006", "record B { public override int GetHashCode() => 0; } [Replicated] partial record R([Lww] int X) : «B»;" },
        { "JOIN007", "[Replicated] partial record R([Lww] int X, string «Y»);" },
        { "JOIN007", "[Replicated] partial record R { public int «X» { get; init; } }" },
        { "JOIN007", "[Replicated] partial record A(int «X»); [Replicated] partial record B(A A); [Replicated] partial record C(B B);" },
        { "JOIN008", "[Replicated] partial record R([Lww, «Fww»] int X);" },
        { "JOIN008", "[Replicated] partial record R([Lww][property: «NotReplicated»] int X);" },
        { "JOIN008", "[ReplicatedRow] partial record R([PrimaryKey, «Lww»] int X);" },
        { "JOIN009", "[Replicated] partial record R([«Additive»] double X);" },
        { "JOIN009", "[Replicated] partial record R([«Additive»] int? X);" },
        { "JOIN009", "[Replicated] partial record R([«EnableWins»] int X);" },
        { "JOIN009", "[Replicated] partial record R([«AddWins»] HashSet<int> X);" },
        { "JOIN009", "[Replicated] partial record R([«GrowOnly»] ImmutableHashSet<int>? X);" },
        { "JOIN009", "[Replicated] partial record R([«MultiValue»] string X);" },
        { "JOIN009", "[Replicated] partial record R([«Lww»] Siblings<string> X);" },
        { "JOIN009", "[Replicated] partial record R([«Window(2)»] ImmutableList<int> X);" },
        { "JOIN009", "record V(int X); [Replicated] partial record R([«MaxWins»] V X);" },
        { "JOIN009", Row + "[Replicated] partial record R([«Lww»] Table<int, Row> Rows);" },
        { "JOIN009", Inner + "[Replicated] partial record R([«Lww»] Inner X);" },
        { "JOIN010", "[Replicated] partial record R([Lww] «int[]» X);" },
        { "JOIN010", "[Replicated] partial record R([Lww] «List<int>» X);" },
        { "JOIN010", "[Replicated] partial record R([Lww] «object» X);" },
        { "JOIN010", "[Replicated] partial record R([Lww] «dynamic» X);" },
        { "JOIN010", "[Replicated] partial record R([Lww] «IReadOnlyList<int>» X);" },
        { "JOIN010", "[Replicated] partial record R([Lww] «ImmutableArray<(int, List<int>)>» X);" },
        { "JOIN010", "[Replicated] partial record R([AddWins] «ImmutableHashSet<ImmutableArray<int>>» X);" },
        { "JOIN010", "[Replicated] partial record R([Lww] «ImmutableDictionary<ImmutableList<int>, int>» X);" },
        { "JOIN010", "record V { public int X { get; set; } } [Replicated] partial record R([Lww] «V» X);" },
        { "JOIN010", "record V { public int X; } [Replicated] partial record R([Lww] «V» X);" },
        { "JOIN010", "record V { int X { get; init; } } [Replicated] partial record R([Lww] «V» X);" },
        { "JOIN010", "abstract record V; [Replicated] partial record R([Lww] «V» X);" },
        { "JOIN010", "record B(int X); record V(int X) : B(X); [Replicated] partial record R([Lww] «V» X);" },
        { "JOIN010", "record V(int X, V? Next); [Replicated] partial record R([Lww] «V» X);" },
        { "JOIN010", "record V<T>(V<(T, T)>? Next); [Replicated] partial record R([Lww] «V<int>» X);" },
        { "JOIN010", "record struct V(int X) { public bool Equals(V other) => true; public override int GetHashCode() => 0; } [ReplicatedRow] partial record R([PrimaryKey] «V» X);" },
        { "JOIN010", "[Lattice] partial record L(«int[]» X) { " + Merge + " } [Replicated] partial record R(L L);" },
        { "JOIN010", "[Lattice] partial record L(«M?» M) { " + Merge + " } [Lattice] partial record M(L L) { public M Merge(M other) => this; }" },
        { "JOIN011", "[Replicated] partial record R { [Lww] public int X { get; «set»; } }" },
        { "JOIN011", "[Lattice] partial record L { public int X { get; private «set»; } " + Merge + " }" },
        { "JOIN012", "[Replicated] partial record R([Lww] int X) { readonly int «_y» = 1; }" },
        { "JOIN012", "[Replicated] partial record R { [Lww] public int «X» { get; init => field = value + 1; } }" },
        { "JOIN012", "[Replicated] partial record R { public event Action? «Changed»; }" },
        { "JOIN012", "interface I { int X { get; } } [Replicated] partial record R : I { [Lww] int I.«X» { get; } }" },
        { "JOIN013", "[Replicated] partial record R([Lww] int X) { public int «X» { get; init; } = X + 1; }" },
        { "JOIN013", "[Replicated] partial record R([Lww] int X) { public int «X» { get; init; } }" },
        { "JOIN013", "[Replicated] partial record R([Lww] int X) { public int «X» => 1; }" },
        { "JOIN014", "[Replicated] partial record R([Lww] int X) { protected «R»(R other) { X = 1; } }" },
        { "JOIN014", "[Lattice] sealed partial record L(int X) { public bool «Equals»(L? other) => true; public override int GetHashCode() => 0; " + Merge + " }" },
        { "JOIN014", "[Replicated] partial record struct R([Lww] int X) { bool IEquatable<R>.«Equals»(R other) => true; }" },
        { "JOIN015", "[Replicated] partial record R { [Lww] public int «X» { get; } }" },
        { "JOIN015", "[Replicated] partial record «R» { public R(int x) => X = x; [Lww] public int X { get; init; } }" },
        { "JOIN015", "[Replicated] partial record R([Lww] int X) { [Lww] public int Y { get; init; } = «10 / X»; }" },
        { "JOIN015", "[Replicated] partial record R([Lww] int X) { public required int «Y» { get => X; init => X = value; } }" },
        { "JOIN015", "[Lattice] partial record «L» { public int X { get; } public L Merge(L other) => this; }" },
        { "JOIN010", "record V { public V(int x) => X = x; public int X { get; init; } } [Replicated] partial record R([Lww] «V» V);" },
        { "JOIN010", "record V { public int X { get; private init; } } [Replicated] partial record R([Lww] «V» V);" },
        { "JOIN053", """[Replicated] partial record R([Lww, «StoredName("Y")»] int X, [Lww] int Y);""" },
        { "JOIN053", """[Replicated] partial record R([Lww, StoredName("Z")] int X, [Lww, «StoredName("Z")»] int Y);""" },
        { "JOIN053", """[Replicated] partial record R([Lww, «StoredName("a,b")»] int X);""" },
        { "JOIN053", """[Replicated, «StoredName("")»] partial record R;""" },
        { "JOIN016", """[Replicated] partial record R([Lww(Group = "g")] int X, [«Fww(Group = "g")»] int Y, [Fww(Group = "g")] int Z);""" },
        { "JOIN017", "[Replicated] partial record R([«Window(0)»] Recent<int> X);" },
        { "JOIN018", "[ReplicatedRow] partial record «Row»([Lww] int X); [ReplicatedRow] partial record Child([PrimaryKey, ForeignKey<Row>] int Id); [Replicated] partial record R(Table<int, Row> Rows, Table<int, Child> Children);" },
        { "JOIN019", "[ReplicatedRow] partial record Row([PrimaryKey] «string?» Id); [Replicated] partial record R(Table<string, Row> Rows);" },
        { "JOIN019", "[ReplicatedRow] partial record Row([PrimaryKey] «int?» Id); [Replicated] partial record R(Table<int?, Row> Rows);" },
        { "JOIN019", "[ReplicatedRow] partial record Row([PrimaryKey] «(int, int?)» Id);" },
        { "JOIN019", "[ReplicatedRow] partial record Row([PrimaryKey] «ImmutableArray<byte>» Id);" },
        { "JOIN019", "[ReplicatedRow] partial record Row { record struct Own; [PrimaryKey] «Own» Id { get; init; } }" },
        { "JOIN020", Row + "[Replicated] partial record R(«Table<long, Row>» Rows);" },
        { "JOIN021", "record Row(int Id); [Replicated] partial record R(«Table<int, Row>» Rows);" },
        { "JOIN021", Row + "[Replicated] partial record R(«Table<int, Row?>» Rows);" },
        { "JOIN021", "[ReplicatedRow] partial record R([PrimaryKey] int Id, [«ForeignKey<string>»] int Parent);" },
        { "JOIN022", Row + "[Replicated] partial record R(Table<int, Row> A, Table<int, Row> «B»);" },
        { "JOIN023", Row + "[ReplicatedRow] partial record R([PrimaryKey] int Id, «Table<int, Row>» Rows);" },
        { "JOIN023", "[Replicated] partial record R(Table<int, Row> Rows); [ReplicatedRow] partial record Row([PrimaryKey] int Id, «R» Inner);" },
        { "JOIN023", Row + "[Lattice] partial record L(«Table<int, Row>» Rows) { " + Merge + " }" },
        { "JOIN024", Row + "[ReplicatedRow] partial record Child([PrimaryKey] int Id, [ForeignKey<Row>] int Row); [Replicated] partial record R(Table<int, Child> «Children»);" },
        { "JOIN025", Row + "[ReplicatedRow] partial record Child([PrimaryKey] int Id, [ForeignKey<Row>] «long» Row);" },
        { "JOIN026", Row + "[Replicated] partial record R(Table<int, Row> Rows, [«ForeignKey<Row>»] int Chosen);" },
        { "JOIN027", "[Replicated] partial record R([Lww] int X, «R» Next);" },
        { "JOIN027", "[Replicated] partial record B(A A); [Replicated] partial record A(«B» B); [Replicated] partial record Above(A A);" },
        { "JOIN028", "[Replicated] partial record R([Lww] int X) { [Invariant] public int «Ok» => X; }" },
        { "JOIN028", "[Replicated] partial record R([Lww] int X) { [Invariant] static bool «Ok» => true; }" },
        { "JOIN028", "[Replicated] partial record R([Lww] int X) { [Invariant] bool «Ok»(int y) => X > y; }" },
        { "JOIN028", "[Replicated] partial record R([Lww] int X) { [Invariant] bool «Ok» { get; } = X > 0; }" },
        { "JOIN029", "[Replicated] partial record R([NotReplicated] int X) { [Invariant] bool Ok => «X» > 0; }" },
        { "JOIN029", "[Replicated] partial record R { [NotReplicated] int _x; int Y { get { return _x; } } int Z() => Y; [Invariant] bool Ok() { return «Z()» > 0; } }" },
        { "JOIN029", "[ReplicatedRow] partial record Row([PrimaryKey] int Id, [NotReplicated] bool Open); [Replicated] partial record R(Table<int, Row> Rows) { [Invariant] bool Ok => Rows.All(row => «row.Open»); }" },
        { "JOIN029", "[Replicated] partial record I([NotReplicated] int X); [Replicated] partial record R(I A, I B) { [Invariant] bool Ok => «A == B»; }" },
        { "JOIN030", "[Lattice] partial record «L»(int X); [Replicated] partial record R(L L);" },
        { "JOIN030", "[Lattice] partial record L(int X) { public static L «Merge»(L a, L b) => a; }" },
        { "JOIN030", "[Lattice] partial record L(int X) { public L? «Merge»(L other) => null; }" },
        { "JOIN031", "[Lattice] partial record L(int X) { public int «IsAtMost»(L other) => 0; " + Merge + " }" },
        { "JOIN032", "[Lattice] partial record L(int X) { [Compatible] bool «Ok»() => true; " + Merge + " }" },
        { "JOIN032", "[Replicated] partial record R { [«Compatible»] bool Ok(R other) => true; }" },
        { "JOIN033", "record R([«Lww»] int X, [Fww] int Y);" },
        { "JOIN033", "record R([property: «Joinery.LwwAttribute»] int X);" },
        { "JOIN033", "record V(int X) { [«Invariant»] bool Ok => X > 0; } [Replicated] partial record R([Lww] V V);" },
        { "JOIN033", "record I([«Lww»] int X); [Replicated] partial record R(I I);" },
        { "JOIN033", "record Row([«PrimaryKey»] int Id); [Replicated] partial record R(Table<int, Row> Rows);" },
        { "JOIN033", "record B { [«Invariant»] bool Ok => false; } [Replicated] partial record R([Lww] int X) : B;" },
        { "JOIN033", "using Last = Joinery.LwwAttribute; record I([«Last»] int X); [Replicated] partial record R(I I);" },
        { "JOIN033", "class C { [«NotReplicated»] public int X { get; set; } }" },
        { "JOIN034", "[Lattice] partial record L([«MaxWins»] int X) { " + Merge + " }" },
        { "JOIN034", "[Lattice] partial record L([«NotReplicated»] int X) { " + Merge + " }" },
        { "JOIN034", "[Replicated] partial record R { [«Lww»] public int X => 1; }" },
        { "JOIN034", "[Replicated] partial record R { [«Lww»] public static int X { get; set; } }" },
        { "JOIN034", "[Replicated] partial record R { void M([«Lww»] int x) { } }" },
        { "JOIN035", Inner + "[Replicated] partial record R(«Inner?» X);" },
        { "JOIN035", Inner + "[Replicated] partial record R([Lww] «ImmutableList<Inner>» X);" },
        { "JOIN035", Row + "[Replicated] partial record R(«Row» X);" },
        { "JOIN035", Row + "[Replicated] partial record R(«Table<int, Row>?» X);" },
        { "JOIN036", "[«ReplicatedRow((DeleteConflict)9)»] partial record R([PrimaryKey] int Id);" },
        { "JOIN036", "[ReplicatedRow] partial record R([PrimaryKey] int Id, [«ForeignKey<R>((DeleteConflict)9)»] int? Parent);" },
        { "JOIN008", Row + "[ReplicatedRow] partial record R([PrimaryKey, «MultiValue», ForeignKey<Row>] Siblings<int> Parent);" },
        { "JOIN009", "[ReplicatedRow] partial record R([PrimaryKey] int Id, [«MultiValue», ForeignKey<R>] int Parent);" },
        { "JOIN009", "[ReplicatedRow] partial record R([PrimaryKey] int Id, [«ForeignKey<R>»] Siblings<int> Parent);" },
        { "JOIN025", "[ReplicatedRow] partial record R([PrimaryKey] int Id, [MultiValue, ForeignKey<R>] «Siblings<long>» Parent);" },
        { "JOIN026", Row + "[Replicated] partial record R(Table<int, Row> Rows, [MultiValue, «ForeignKey<Row>»] Siblings<int> Chosen);" },
        { "JOIN052", "[ReplicatedRow(DeleteConflict.Coordinated, SafeDelete = true)] partial record P([PrimaryKey] int Id); [Replicated] partial record R(Table<int, P> «Ps»);" },
        { "JOIN052", "[ReplicatedRow(SafeDelete = true)] partial record P([PrimaryKey] int Id, [Lww, Unique] int Mail, [ForeignKey<P>] int? Boss); [Replicated] partial record R(Table<int, P> «Ps»);" },
        { "JOIN052", "[ReplicatedRow(SafeDelete = true)] partial record P([PrimaryKey] int Id, [ForeignKey<P>(DeleteConflict.Coordinated)] int? Boss); [Replicated] partial record R(Table<int, P> «Ps»);" },
        { "JOIN051", "[ReplicatedRow] partial record R([PrimaryKey] int Id, [MultiValue, «ForeignKey<R>(DeleteConflict.DeleteWins)»] Siblings<int?> Parent);" },
    };

    [Theory]
    [MemberData(nameof(Cases))]
    [MemberData(nameof(CoordinationMistakes.Cases), MemberType = typeof(CoordinationMistakes))]
    public void A_mistake_gives_one_diagnostic_at_its_place_and_no_compiler_error(string id, string marked)
    {
        var place = TextSpan.FromBounds(marked.IndexOf('«'), marked.IndexOf('»') - 1);

        var build = Build.Of(marked.Replace("«", "").Replace("»", ""));

        var mistake = Assert.Single(build.Mistakes);
        Assert.Equal((id, place), (mistake.Id, mistake.Location.SourceSpan));
        Assert.DoesNotMatch(@"\{\d\}", mistake.GetMessage(CultureInfo.InvariantCulture));
        Assert.Empty(build.CompilerComplaints);
    }

    [Fact]
    public void Each_mistake_has_a_case_and_a_help_link()
    {
        var mistakes = typeof(Mistakes).GetFields(BindingFlags.Public | BindingFlags.Static)
            .Select(field => (DiagnosticDescriptor)field.GetValue(null))
            .ToList();

        var tested = Cases.Concat(CoordinationMistakes.Cases).Select(row => (string)row[0]).Concat([Mistakes.OtherGenerator.Id, Mistakes.BadExport.Id, Mistakes.UnfaithfulExport.Id]);
        Assert.Equal(mistakes.Select(mistake => mistake.Id), tested.Distinct().Order(StringComparer.Ordinal));
        Assert.All(mistakes, mistake => Assert.EndsWith("diagnostics.md#" + mistake.Id.ToLowerInvariant(), mistake.HelpLinkUri));
    }

    [Fact]
    public void A_mistake_shows_beside_the_errors_of_code_that_names_the_missing_types()
    {
        var build = Build.Of("[Replicated] record Note([Lww] int X); class User { Note.Replica? _note; }");

        Assert.Equal("JOIN001", Assert.Single(build.Mistakes).Id);
    }

    [Fact]
    public void Code_that_uses_a_faulty_type_compiles_and_throws()
    {
        var build = Build.Of("""
            [Replicated] partial record Note(int X);
            public static class Script
            {
                public static object Run()
                {
                    var replica = new Note.Replica(new(1));
                    Note.ReplicaState state = replica.Fork().State;
                    replica.Update(note => note with { X = 2 });
                    replica.Merge(state.Merge(state));
                    return replica.Value.X;
                }
            }
            """);

        Assert.Contains("'Note'", Assert.Throws<NotSupportedException>(build.Run).Message);
    }

    [Fact]
    public void An_unknown_type_is_left_to_the_compiler()
    {
        var build = Build.Of("[Replicated] partial record R([Lww] ImmutableList<Missing> X); class User { R.Replica? _r; }");

        Assert.Empty(build.Mistakes);
        Assert.Equal("CS0246", Assert.Single(build.CompilerComplaints).Id);
        Assert.False(build.IsWellFormed("R"));
    }

    [Fact]
    public void A_type_is_well_formed_only_if_all_that_it_holds_is()
    {
        var build = Build.Of(Row + Inner + """
            [Lattice] partial record Faulty(int X);
            [ReplicatedRow] partial record Middle([PrimaryKey] int Id, Faulty Faulty);
            [Replicated] partial record Top(Table<int, Middle> Rows);
            [Replicated] partial record Fine(Table<int, Row> Rows, Inner Inner);
            record Plain;
            """);

        Assert.Equal(["Row", "Inner", "Fine"], new[] { "Row", "Inner", "Faulty", "Middle", "Top", "Fine", "Plain" }.Where(build.IsWellFormed));
    }
}
