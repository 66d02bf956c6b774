using Joinery.Generator.Tests.Support;
using Microsoft.CodeAnalysis;

namespace Joinery.Generator.Tests;

public class ShapeTests
{
    public static TheoryData<string> Shapes =>
    [
        Examples.Everything,
        """
        [Replicated] public partial record R([Lww] int X)
        {
            internal record Place(int X);
            [Operation] public R Update(int value, int cancellationToken, int Commit, int @base, int _) => this;
            [Operation] public R Commit() => this;
            [Operation] public R Clock() => this;
            [Operation] public R @lock(int Joinery, int global, int System) => this;
            [Operation] internal R PlaceRules(Place PlaceRules2, (Place?, int) ReplicaMembers) => this;
            [Operation, ExclusiveLock("\"<a>, (\n\\", Per = "in"), SharedLock("*/ =>", Mode = "&")] internal R Merge(Place? @in, int value, int value2, int cancellationToken) => this;
        }
        """,
        """
        record Old { [Obsolete("no", true)] public int X { get; init; } }
        [Replicated] partial record R { [Operation] public R A(Old old) => this; [Operation, Obsolete("no", true), ExclusiveLock("l")] public R B() => this; }
        [Replicated] partial record struct S([Lww] int X, [NotReplicated] int Local) { [Operation] public readonly S Set(int x) => this with { X = x, Local = x }; }
        """,
        """
        [Replicated] partial record R
        {
            [Operation, RangeLock("a", "x", "y"), RangeLock("a", "y", "x"), SharedLock("a")] public R A(DayOfWeek x, DayOfWeek y) => this;
            [Operation, RangeLock("b", "x", "y", Per = "p")] public R B(decimal x, decimal y, string p) => this;
            [Operation, ExclusiveLock("b", Per = "p")] public R C(string? p) => this;
            [Operation, RangeLock("c", "x", "y"), RangeLock("d", "s", "t"), RangeLock("e", "u", "v")] public R D(DateTimeOffset x, DateTimeOffset y, char s, char t, UInt128 u, UInt128 v) => this;
            [Operation, RangeLock("f", "x", "y"), RangeLock("g", "s", "t"), RangeLock("h", "u", "v")] public R E(DateOnly x, DateOnly y, TimeSpan s, TimeSpan t, System.Numerics.BigInteger u, System.Numerics.BigInteger v) => this;
        }
        """,
        """
        [Replicated] public partial record Purse([Escrow(Max = long.MaxValue, Min = long.MinValue)] long Cash) { [Escrow(Min = -1)] private int Debt { get; init; } }
        [Replicated] public partial record R(Purse A, [Escrow(Min = 0)] int ACash)
        {
            [ReplicatedRow] private partial record Row([PrimaryKey] Key Id, Purse Purse);
            [Operation] public R ACashRights() => this;
            internal record Key(int X);
            private Table<Key, Row> Rows { get; init; } = Table<Key, Row>.Empty;
        }
        """,
        "global using Runtime = System.Text; [Replicated] partial record Joinery2([Lww] int Joinery) { class Runtime; }",
        "[Replicated] public partial record Empty; [Replicated] public partial record struct Nothing(); [Lattice] partial record Unit { Unit Merge(Unit other) => this; }",
        "[Replicated] public partial record Global([Lww] string System, [Lww] int @class, [Lww] string? Größe, [Lww] int Joinery, [Lww] int global);",
        "namespace @event.@in; [Replicated] partial record @record([Lww] int Class, [Lww] int @int, [Lww] int _, [Lww] int _1) { [Invariant] bool @if() => true; }",
        "[Replicated] partial record R([Lww] int State, [Lww] int Value, [Lww] int value, [Lww] int Version, [Lww] int Start, [Lww] int Merge, [Lww] int writer, [Lww] int _state);",
        "namespace N; record System; record Joinery; record Writer; record Replica(int X); record KeyString(int X); [Replicated] partial record R([PrimaryKey] string Id, [Lww] Writer W, [Lww] N.Replica A, [Lww] KeyString B);",
        "[ReplicatedRow] partial record R([PrimaryKey] int Key, [PrimaryKey] string Rest, [Lww] int KeyOrder, [Lww] int KeyOf); [Replicated] partial record T(Table<(int A, string B), R> Rows);",
        "public partial class Sales { [Replicated] public partial record Item([Lww] int X); } static partial class Stock { [Replicated] internal partial record Item; [Replicated] private partial record ITEM; }",
        "[Replicated] partial record Größe; [Replicated] partial record Grüße; partial interface I { partial struct S { partial record struct T { [Replicated] partial record R; } } }",
        """
        [Replicated] public sealed partial record C { [System.ComponentModel.DataAnnotations.Key] public required Guid Id { get; init; } public string Text => ""; }
        public partial record C { [Lww] public int Discount { get; init; } = 5; [Invariant] private bool Ok => Discount >= 0; private C() { } }
        """,
        "[Replicated] partial record R([property: Lww] int X, [Lww] int Y) { public int Y { get; } = Y; [Fww] public int Z { get; init; } = X; public R(long x, int y) : this(0, 0) { } }",
        "enum Color { Red } [Replicated] partial record R([Lww] Color Color) { [Lww] public Color Back { get; init; } = Color.Red; }",
        "[Replicated] partial record struct Mutable([Lww] int X); [Replicated] readonly partial record struct Fixed([Lww] int X, Mutable M);",
        "abstract record B { public abstract int X { get; init; } public int Y => 1; } [Replicated] partial record R([Lww] int X) : B;",
        """
        internal record Secret(string Text);
        [Replicated] public partial record R { private record Own(int X); [Lww] private Own? A { get; init; } [Lww] internal Secret? B { get; init; } [Lww] protected int C { get; private init; } }
        [ReplicatedRow] public partial record Row { [PrimaryKey] internal Secret Id { get; init; } = new(""); [ForeignKey<Row>] private Secret? Parent { get; init; } }
        [Replicated] internal partial record T(Table<Secret, Row> Rows);
        """,
        """
        [Obsolete] record Old(int X);
        [Replicated, Obsolete("no", DiagnosticId = "OLD1")] partial record R([Lww] Old O) { [Lww, Obsolete] public int X { get; init; } [Invariant, Obsolete] bool Ok => true; }
        [ReplicatedRow] partial record Row([PrimaryKey] int Id) { [Lww, Obsolete("no", true)] public int X { get; init; } }
        [Replicated] partial record T(Table<int, Row> Rows) { [Lww, System.Diagnostics.CodeAnalysis.Experimental("NEW1")] public int X { get; init; } }
        """,
        """
        [Replicated] partial record One([NotReplicated] List<int> Cache);
        [Replicated] partial record R(One One) { [NotReplicated] public required string Name { get; set; } [NotReplicated] readonly object _gate = new(); [NotReplicated] public One.Replica? Other { get; init; } }
        """,
        """
        enum E : byte { A } record struct P(double X, Half Y); record Pair<T>(T A, T? B);
        [Replicated] partial record R(
            [Lww] (int, (E?, P?) Inner, int, int, int, int, int, string Eighth, Pair<Pair<string>> Ninth) Tuple,
            [Lww] ImmutableDictionary<P, ImmutableList<ImmutableArray<Pair<int>?>>>? Deep,
            [Fww] ImmutableHashSet<(char, Guid, TimeOnly, TimeSpan)> Set,
            [MaxWins] (DateTime, System.Numerics.BigInteger, UInt128)? Highest, [MinWins] string? Lowest, [MaxWins] E Stage,
            [MultiValue] Siblings<P?> Many, [Window(1)] Recent<DateTimeOffset> Last, [Additive] int Count,
            [EnableWins] bool On, [DisableWins] bool Off,
            [AddWins] ImmutableHashSet<P> Added, [RemoveWins] ImmutableHashSet<string?> Removed, [GrowOnly] ImmutableHashSet<E> Grown,
            [Lww(Group = "a <b> & \"c\"")] int First, [Lww(Group = "a <b> & \"c\"")] int Item1, [Fww(Group = "")] int Alone);
        """,
        """
        [ReplicatedRow] partial record struct A([PrimaryKey] int X, [PrimaryKey] string Y, [ForeignKey<A>] (int P, string Q)? Parent);
        [ReplicatedRow] partial record B([PrimaryKey] string Id, [ForeignKey<B>(DeleteConflict.DeleteWins)] string? Next);
        [ReplicatedRow] partial record Join([PrimaryKey, ForeignKey<A>] (int, string) A, [ForeignKey<B>, PrimaryKey] string B);
        [Replicated] partial record R(Table<(int, string), A> As, Table<string, B> Bs, Table<((int, string), string), Join> Joins, [Lww] int Other);
        [Replicated] partial record Two(R Left, R Right);
        """,
        """
        [Lattice] readonly partial record struct S(int X) { S Merge(S other) => this; [Invariant] bool Ok => X > 0; }
        record Holder(S S);
        [Lattice] partial record L(S One, S? Maybe, ImmutableDictionary<S, ImmutableList<Holder?>> Many) { int Own { get; init; } public L Merge(L other) => this; }
        [Replicated] partial record R(L L, [Lww] S Value, [AddWins] ImmutableHashSet<S> Set, [Lww(Group = "g")] S A, [Lww(Group = "g")] int B);
        """,
    ];

    [Theory]
    [MemberData(nameof(Shapes))]
    public void A_shape_compiles_without_warnings_and_is_well_formed(string source)
    {
        new Build(Build.Compile(source, NullableContextOptions.Disable)).AssertClean();
        var build = Build.Of(source).AssertClean();

        var marked = build.Output.GetSymbolsWithName(_ => true, SymbolFilter.Type).OfType<INamedTypeSymbol>()
            .Where(type => type.GetAttributes().Any(attribute => attribute.AttributeClass.ContainingNamespace.Name == "Joinery"))
            .ToList();
        Assert.Equal(marked.Count, build.Result.Results[0].GeneratedSources.Count(file => file.HintName != Exporting.Exporter.FileName));
        Assert.All(marked, type => Assert.True(Declarations.IsWellFormed(type, build.Output, CancellationToken.None), type.Name));
    }
}
