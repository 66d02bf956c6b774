namespace Joinery.Analyzer.Tests.Libraries;

/// <summary>A library with one of each thing that can be exported.</summary>
internal static class Domain
{
    public const string Source = """
        namespace Shop.Domain
        {
            using Cents = long;

            public enum Level { Low, High }

            public readonly record struct Sku(string Code);

            public abstract record Entity { public static bool IsSane(int number) => number >= 0; }

            public sealed record Money(Cents Amount, Level Level = Level.Low) : IComparable<Money>
            {
                public static readonly Money Zero = new(0);
                public bool IsPositive => Amount > Zero.Amount;
                public static bool operator <(Money a, Money b) => a.Amount < b.Amount;
                public static bool operator >(Money a, Money b) => b < a;
                int IComparable<Money>.CompareTo(Money? other) => Amount.CompareTo(other!.Amount);
                public Money AtLeast(Cents floor) => floor < 0 ? throw new DomainException("A secret floor") : this with { Amount = Math.Max(Amount, floor) };
                public override string ToString() => "A secret format";
            }

            public sealed class DomainException(string message) : Exception(message);

            [ReplicatedRow] public partial record Maker([PrimaryKey] Sku Id, [Lww] bool Active);

            [ReplicatedRow]
            public partial record Item([PrimaryKey] int Id, [ForeignKey<Maker>(DeleteConflict.DeleteWins, Cascade = true)] Sku Maker, [Lww] Money Price)
            {
                [Invariant] private bool Priced => Limits.Allows(Price); // A secret comment
            }

            [ReplicatedRow]
            public partial record Shift([PrimaryKey] bool Id, [Lww] bool Ann, [Lww] bool Bob) { [Invariant] internal bool Covered => Ann || Bob; }

            [ReplicatedRow] public partial record Login([PrimaryKey] int Id, [Lww, Unique] string Name);

            [Lattice]
            public partial record Peak(int Height)
            {
                [Invariant] private bool AboveGround => Entity.IsSane(Height);
                public Peak Merge(Peak other) => Height < other.Height ? other : this;
            }

            [Replicated]
            public partial record Period([Lww(Group = Limits.Group)] int From, [Lww(Group = Limits.Group)] int To) { [Invariant] private bool InOrder => From <= To; }

            [Replicated] public partial record Stock([Escrow(Min = Limits.Floor)] int Left);

            internal static class Limits
            {
                public const string Group = "period";
                public const int Floor = 2;
                private static readonly string Password = "A secret field";
                private static readonly long Most = 1000;
                public static bool Allows(Money price) => price.IsPositive && price.Amount <= Most;
                public static string Login() => Password + "A secret method";
            }

            public interface IRanked { int Rank { get; } }

            [Exported] public record Pair<T>(T First, T Second) { public (T Low, T High) Both => (First, Second); }

            public record Note(string Text);

            public static class Rules
            {
                [Exported] public static bool Fits(long size) => size < 10;
                public static bool Fits(short size) => true;
                [Exported] public static T Larger<T>(T a, T b) where T : IComparable<T> => a.CompareTo(b) < 0 ? b : a;
                [Exported] public static int RankOf<T>(T item) where T : IRanked => item.Rank;
                [Exported] public static bool IsSmall(this int size) => Fits(size);
                [Exported] public static bool Each(IEnumerable<Item> items, Func<Money, bool> test) => items.All(item => test(item.Price));
                [Exported] public static bool Loops(int size) { while (size > 0) { size--; } return true; }
            }

            [Exported]
            public static class Extensions
            {
                extension(Money money) { public bool IsCheap => money.Amount < 5; }
                extension<T>(Pair<T> pair) { public T Last() => pair.Second; }
            }
        }
        """;
}
