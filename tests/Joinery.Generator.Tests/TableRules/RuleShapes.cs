namespace Joinery.Generator.Tests.TableRules;

/// <summary>Ways to write a rule over the <see cref="Warehouse"/>.</summary>
internal static class RuleShapes
{
    public static readonly string[] Followed =
    [
        // Folds.
        "Items.All(item => item.Stock < 4)",
        "Items.Any() && Items.Count() > 3 && Items.LongCount(item => item.IsHeavy) > 1",
        "Items.Sum(item => item.Big)",
        "Items.Sum(item => item.Price)",
        "Items.Sum(item => item.Twin)",
        "Fees.Sum(fee => fee.Amount)",
        "Items.Min(item => item.Price)",
        "Items.Max(item => item.Price)",
        "Items.Max(item => item.Twin)",
        "Items.Select(item => item.Kind).Min()",
        "Items.Select(item => (item.Name, item.Price)).Distinct().Count()",
        "Items.Select(item => item.Label).Distinct().Count()",
        "Items.Select(item => 10 / item.Stock).Count()",
        "Items.Select(item => 10 / item.Stock).Any()",
        "Items.Select(item => 10 / item.Stock).Where(part => part > 2).Sum()",
        "Items.Select(item => item.From).Contains(Limit)",
        "Items.Keys.Sum()",
        "Items.Count(item => Fees.Keys.Contains((item.Price, item.Name)))",

        // What a row reads of the record.
        "Items.Count(item => item.Stock <= Limit)",
        "Items.Count(item => Budget < item.Price)",
        "Items.Count(item => item.Name == Name || item.Twin != Pick)",
        "Items.Count(item => item.Stock < 10 / Limit)",
        "Items.Count(item => 10 / Limit > item.Label!.Rank)",
        "Items.Sum(item => item.Stock * Budget)",
        "Items.Count(item => item.Stock * 8 > Total)",
        "Items.Count(item => Open.Contains(item.Shelf) && Primes.Contains(item.Stock))",
        "Items.Count(item => item.Stock < Shelves[item.Shelf].Size)",
        "Items.Sum(item => Items[item.Twin ?? item.Id].Stock)",
        "Items.Count(item => item.Twin is { } twin && Items.TryGetValue(twin, out var other) && other.Stock > item.Stock)",
        "Items.Count(item => Fees.ContainsKey((item.Price, item.Name)))",
        "Items.Count(item => Items.TryGetValue(item.From, out _) && item.Label?.Text?[..0] == \"\" && $\"{item.Stock}\"[0] > '1' && item.Name?[0] == 'a')",
        "Shelves.Count(shelf => shelf.Parent is not { } parent || Shelves[parent].Size > shelf.Size)",
        "Items.Count(item => Is(this.Limit, item.Stock) || Equals(this, item))",

        // Queries inside queries.
        "Items.Count(a => Items.All(b => a == b || a.From != b.From))",
        "Items.Count(a => Items.All(b => a.Id == b.Id || a.To <= b.From || b.To <= a.From))",
        "Items.Count(a => Items.All(b => a.Id == b.Id || a.Shelf != b.Shelf || !a.Overlaps(b)))",
        "Items.Count(a => Items.Any(b => b.Name.Equals(a.Name) && b.Id != a.Id))",
        "Items.Sum(a => Items.Count(b => !string.IsNullOrEmpty(a.Name) && string.Equals(a.Name, b.Name, StringComparison.Ordinal)))",
        "Items.Sum(a => Items.Count(b => string.Equals(a.Name, b.Name, StringComparison.OrdinalIgnoreCase)))",
        "Items.Count(a => Items.Any(b => b.Label!.Rank == a.Stock && b.Id > a.Id))",
        "Items.Sum(a => Items.Count(b => 10 / (a.Stock + b.Stock) > Limit))",
        "Items.Max(a => Items.Where(b => b.From >= a.From).Max(b => b.Price))",
        "Items.Sum(a => Items.Where(b => b.From > a.From).Min(b => b.Twin))",
        "Items.Max(a => Items.Where(b => b.Id != a.Id).Sum(b => b.Big))",
        "Items.Sum(a => Items.Sum(b => Items.ContainsKey(a.Id + b.Id) ? 1 : 0))",
        "Shelves.Count(shelf => Items.Any(item => item.Shelf == shelf.Id))",
        "Shelves.Count(shelf => Items.Any(item => item.From == shelf.Id && 10 / item.Stock > 1))",
        "Shelves.Max(shelf => Items.Where(item => item.Shelf == shelf.Id).Sum(item => item.Price))",
        "Shelves.Sum(shelf => Items.Count(item => shelf.Size / item.Stock > 1))",
        "Items.Sum(a => Items.Count(b => b.Shelf == a.Shelf && b.Kind == a.Kind))",
        "Items.Sum(a => Items.Count(b => (b.Shelf, b.Twin) == (a.Shelf, a.Twin) && b.Price == a.Price))",
        "Items.Sum(a => Items.Count(b => a.Kind is not (Kind.Cold or Kind.Plain) && b.Label is Label && b.Twin.HasValue == !a.Twin.HasValue && b.Id > a.Id))",
        "Items.Sum(a => Items.Count(b => a.Stock > Limit && b.Stock < 3 && b.Shelf == Pick && b.From < a.To))",
        "Items.Sum(a => Items.Count(b => b.From < a.To + 30 && a.From - 30 < b.To))",
        "Open.Sum(open => Items.Count(item => item.Stock > open))",
        "Items.Select(item => item.Label).Count(label => Items.Any(item => item.Stock == label!.Rank))",
        "Items.Select(item => item.Spot).Count(spot => Items.Any(item => item.Spot == spot with { X = Limit }))",

        // Helpers.
        "Cold.Count(a => Cold.Any(b => a.From < b.From))",
        "Items.Count(Fits)",
        "Items.Where(item => item.IsOver(Limit)).Sum(item => item.Area)",
        "Shelves.Sum(shelf => Room(shelf, 10 / shelf.Size))",
        "Shelves.Sum(shelf => On(shelf.Id).Count() * Items.Load(shelf.Size))",
        "{ return Show(Items.Count(a => Items.All(b => IsApart(a, b)))); static bool IsApart(Item a, Item b) => a.Id == b.Id || !a.Overlaps(b); }",
        "{ bool IsLow(Item item) => item.Stock < Limit; return Show(Items.Count(IsLow)); }",

        // Code whose copy could mean something else.
        "Items.Sum(item => Shifted((uint)item.Stock, Items.Count > 1 ? Three : 1) + ((uint)item.Stock - Two))",
        "Items.Count(item => Shifted((uint)item.Stock, 3) < 0)",
        "Items.Count(item => Ratio(item.Stock, 0) > 0)",
        "Items.Count(item => Origin(item.Stock) == item.Spot)",
        "Items.Sum(item => item.Stock.Width())",
        "Items.Sum(item => (long)unchecked(item.Big + 5) + checked(item.Big - 1))",
        "Items.Sum((Thing s) => Abs(s.Big) + Shelves.Count(v => v.Size > s.Stock) + nameof(s.Stock).Length)",
        "Items.Select(item => $\"{item.Stock,3:x}{{{Limit}}}{Kind.Cold}\" + @\"a\"\"\n\").Distinct().Count()",
        "Items.Select(item => $\"\"\"\n  a{item.Stock}\n   b\n  \"\"\").Sum(text => text.Length)",
        "Items.Sum(item => // A comment.\n#if NEVER\n 1 +\n#endif\n item.Label?.Text?.Length ?? Pick ?? 0)",
        "Items.Sum(item => (item.Kind, item.Spot) switch { (Kind.Cold, { X: var x }) => x, (_, (1, _)) when Limit > 2 => Three, _ => Limit })",
        "{ var mode = Kind.Cold; return Items.All(item => mode is Kind.Plain or Kind.Fragile || item.Stock > 0); }",
        "Items.Count(item => (item with { Stock = Limit }).IsHeavy)",
        "{ var low = Items.Where(item => item.Stock < Limit); var a = Limit; const byte b = 2; return Show(low.Count() + a + b); }",
        "{ if (Pick is not { } pick) { return false; } var share = 100 / pick; checked { return Show(Items.Sum(item => (long)(item.Big + share))); } }",
        "{ return Items.All(item => { var length = item.Length; switch (item.Kind) { case Kind.Cold: return length != Limit; default: return true; } }); }",
    ];

    public static readonly string[] RunInFull =
    [
        "Limit > 0",
        "Items.Count(item => item.From < DateTime.Now.Year)",
        "Items.Count(item => s_calls++ > item.From)",
        "Items.All(item => item.Big >= 0) && Items.All(item => Steps(item.Big) < 5)",
        "Items.Count(item => Enumerable.Range(0, item.Big).Any())",
        "Items.Sum(item => item.Stock * 0.1)",
        "Items.Select((item, index) => index).Sum()",
        "Items.Select(item => 10 / item.Stock).Contains(Limit)",
        "Items.GroupBy(item => item.Shelf).Count()",
        "(from item in Items where item.Stock > 1 select item).Count()",
        "Items.All(a => Items.Any(b => ReferenceEquals(a, b)))",
        "Items.All(a => Items.Any(b => (object)a == b))",
        "decimal.IsNegative(Items.Sum(item => item.Price))",
        "{ HashSet<int> seen = []; return Items.All(item => seen.Add(item.From)); }",
        "{ var total = 0; return Items.All(item => (total += item.Stock) < 20); }",
        "{ foreach (var item in Items) { if (item.Stock > 3) { return false; } } return true; }",
        "{ return Items.All(item => { var spot = item.Spot; spot.Flip(); return spot.X > 0; }); }",

        // Its copy does not compile, as only obsolete code may use what the helper does.
        "Items.All(item => item.Stock < Old)",
    ];
}
