namespace Joinery.Analyzer.Tests.Translation;

/// <summary>The variables and types that snippets use.</summary>
internal static class Prelude
{
    public const string Declarations = """
        using Joinery.Runtime;
        public enum Color { Red, Green, Blue }
        [Flags] public enum Access : byte { None = 0, Read = 1, Write = 2, All = 255 }
        public readonly record struct Point(int X, int Y)
        {
            public int Sum => X + Y;
            public int Slope => Y / X;
            public static Point Origin { get; } = new(0, 0);
            public static Point operator +(Point left, Point right) => new(left.X + right.X, left.Y + right.Y);
            public static Point operator -(Point point) => new(-point.X, -point.Y);
            public static Point operator ++(Point point) => point with { X = point.X + 1 };
            public static bool operator <(Point left, Point right) => left.X < right.X;
            public static bool operator >(Point left, Point right) => left.X > right.X;
            public static implicit operator Point(int both) => new(both, both);
            public static explicit operator long(Point point) => (long)point.X * point.Y;
        }
        public sealed record Address(string City, int Floor, Point? Spot);
        public record Person(string Name, int Age, Address? Home) : IComparable<Person>
        {
            public int Level { get; init; } = 5;
            public bool IsAdult() => Age >= 18;
            public virtual int Rank => Age;
            public int CompareTo(Person? other) => Age.CompareTo(other!.Age);
        }
        public record Animal(int Legs) { public int Feet => Legs * 2; public static Dog operator ++(Animal animal) => new(animal.Legs, ""); }
        public sealed record Dog(int Legs, string Name) : Animal(Legs + 1);
        public sealed record Period
        {
            public Period(int from, int to) { if (from > to) throw new ArgumentException("order"); From = from; if (to == 3) return; To = to; }
            public Period(int only) : this(only, only) { Width++; }
            public int From { get; }
            public int To { get; } = -1;
            public int Width { get; init => field = value < 0 ? throw new ArgumentException("negative") : value; }
            public void Deconstruct(out int from, out int to) { from = From; to = To; }
        }
        public sealed record Stamped { public Guid Id { get; init; } = Guid.NewGuid(); public double Weight { get; init; } = 1.5; }
        public record Box<T>(T Item) { public Box<T> Or(Box<T> other, bool mine) => mine ? this : other; }
        public struct Tally
        {
            public int Count = 7;
            public Tally(int count) : this() { Count += count; }
            public Tally(bool blank) { if (blank) this = default; }
            public readonly Tally Next() { var next = this; next.Count++; return next; }
        }
        public readonly struct Money(int cents)
        {
            public int Cents { get; } = cents;
            public static bool operator ==(Money left, Money right) => left.Cents / 2 == right.Cents / 2;
            public static bool operator !=(Money left, Money right) => !(left == right);
        }
        public readonly struct Hidden(int number) { public int Number => number; }
        public record Hashed(int Number) { public override int GetHashCode() => Help.Counter++; }
        public record Contracted { protected virtual Type EqualityContract => Help.Counter++ % 2 == 0 ? typeof(int) : typeof(long); }
        public record Meter
        {
            public void operator ++() { }
            public static int operator +(decimal amount, Meter meter) => amount > 1.5m ? 2 : 1;
            public static explicit operator int(Meter meter) => 1;
            public static explicit operator checked int(Meter meter) => 2;
        }
        public static class Generic
        {
            public static int? AsInt<T>(T item) => item as int?;
            public static bool IsNull<T>(T item) => item == null;
            public static T Halve<T>(T item) where T : System.Numerics.IShiftOperators<T, int, T> => item >>> 1;
            public static bool IsBiped(this Animal animal) => animal == new Animal(2);
            extension(Animal animal) { public bool IsSnake => animal == new Animal(0); }
            extension<T>(IEnumerable<T> items) { public bool HasSome => items.Any(); }
        }
        public record Bag(ImmutableHashSet<int> Items);
        public record Measured(double Size, int Count);
        public record Cached(int Number, [NotReplicated] List<int>? Cache);
        public record Node(int Number, Node? Next);
        public record Loose(int Number) { public virtual bool Equals(Loose? other) => true; public override int GetHashCode() => 0; }
        [ReplicatedRow]
        public sealed record Row([PrimaryKey] int Id, [Lww] string Name, [Lww] int Score) : IReplicatedRow<int>
        {
            int IReplicatedRow<int>.Key => Id;
            IComparer<int> IReplicatedRow<int>.KeyOrder => Comparer<int>.Default;
            void IReplicatedRow<int>.ListChanges(object other, MemberList members) { }
        }
        [ReplicatedRow]
        public sealed record Link([PrimaryKey] int From, [Lww] bool Open, [property: System.ComponentModel.DataAnnotations.Key] bool Back) : IReplicatedRow<(int, bool)>
        {
            (int, bool) IReplicatedRow<(int, bool)>.Key => (From, Back);
            IComparer<(int, bool)> IReplicatedRow<(int, bool)>.KeyOrder => Comparer<(int, bool)>.Default;
            void IReplicatedRow<(int, bool)>.ListChanges(object other, MemberList members) { }
        }
        public static class Help
        {
            public const int Limit = 10;
            public static readonly int Twice = Limit * 2;
            public static readonly int Later = Twice + Point.Origin.X + 1;
            public static readonly int Early = Last;
            public static readonly int Last = 4;
            public static readonly DateOnly Launch = new(2020, 2, 29);
            public static readonly ImmutableHashSet<int> Small = [1, 2, 3];
            public static readonly int[] Mutable = [1];
            public static int Counter = 1;
            [field: ThreadStatic] public static int PerThread { get; } = 1;
            public static bool IsEven(this int number) => number % 2 == 0;
            public static T Larger<T>(T left, T right) where T : IComparable<T> => left.CompareTo(right) >= 0 ? left : right;
            public static T? OrDefault<T>(bool keep, T item) => keep ? item : default;
            public static ImmutableHashSet<T> One<T>(T item) => ImmutableHashSet<T>.Empty.Add(item);
            public static int Apply(int number, Func<int, int> change) => change(change(number));
            public static int Scaled(int number, int by = 3, params int[] more) => (number * by) + more.Length;
            public static bool TryHalve(int number, out int half) { half = 0; if (number % 2 != 0) return false; half = number / 2; return true; }
            public static int Factorial(int number) => number <= 1 ? 1 : number * Factorial(number - 1);
            public static void Bump(ref int number) => number++;
            extension(int number) { public int Squared => number * number; public int Plus(int more) => number + more; }
        }
        public static class Reset { public static readonly int Number = 1; static Reset() { Number = 2; } }
        public static class Ping { public static readonly int First = Pong.Number; public static readonly int Second = 5; }
        public static class Pong { public static readonly int Number = Ping.Second; }
        """;

    public static (string Type, string Name)[] Variables { get; } =
    [
        .. new (string Type, string Names)[]
        {
            ("int", "a b c"), ("long", "l k"), ("uint", "u v"), ("ulong", "ul"), ("byte", "by"), ("sbyte", "sb"), ("short", "sh"), ("ushort", "us"), ("char", "ch"),
            ("bool", "p q"), ("int?", "n o"), ("long?", "nl"), ("bool?", "np nq"), ("decimal", "d e"), ("decimal?", "nd"), ("double", "real"), ("string", "s t"),
            ("Guid", "g h"), ("Color", "color"), ("Color?", "tint"), ("Access", "access needed"), ("DateOnly", "day other"), ("DateOnly?", "due"), ("TimeOnly", "time noon"),
            ("TimeSpan", "span gap"), ("DateTime", "moment then"), ("DateTimeOffset", "instant since"), ("(int X, string Y)", "pair twin"), ("Point", "point spot"),
            ("Point?", "maybe"), ("Person", "person friend"), ("Person?", "nobody"), ("Measured", "measured sized"), ("Bag", "bag"), ("Cached", "cached"), ("Node", "node"), ("Loose", "loose"),
            ("ImmutableHashSet<int>", "xs ys"), ("ImmutableHashSet<string>", "tags"), ("ImmutableHashSet<int?>", "gaps"), ("ImmutableHashSet<Point>", "points"),
            ("ImmutableHashSet<decimal>", "prices"), ("ImmutableHashSet<DateOnly>", "days"), ("ImmutableDictionary<string, int>", "map more"), ("ImmutableDictionary<int, Address>", "homes"),
            ("ImmutableArray<int>", "array"), ("ImmutableList<Person>", "people"), ("Table<int, Row>", "rows rest"), ("Table<(int, bool), Link>", "links"),
            ("Siblings<int>", "siblings"), ("Recent<int>", "recent"),
        }.SelectMany(group => group.Names.Split(' ').Select(name => (group.Type, name))),
    ];
}
