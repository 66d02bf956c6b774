namespace Joinery.Testing;

/// <summary>Checks hand-written merges on the values of one run. Replicas merge them in one fixed order, which would hide a broken law.</summary>
internal sealed class LatticeLaws
{
    private const int Remembered = 4;

    private readonly Dictionary<string, List<object>> _seen = [];

    /// <summary>Checks each lattice in a value with the last few that stood in its place.</summary>
    public Failure? Add(object value)
    {
        foreach (var (place, record) in Find(value, ""))
        {
            var lattice = Lattice.Of(record.GetType());
            var earlier = _seen.TryGetValue(place, out var known) ? known : _seen[place] = [];
            if (earlier.Exists(other => lattice.AreEqual(other, record)))
            {
                continue;
            }

            earlier.Add(record);
            try
            {
                if (Broken(lattice, record, earlier.TakeLast(Remembered).Where(other => lattice.AreCompatible(record, other)).ToList()).FirstOrDefault() is (not null, _) broken)
                {
                    return new(broken.Law, $"The merge of '{record.GetType().Name}' {broken.Law}.") { Evidence = broken.Evidence };
                }
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                return Failure.Thrown($"The merge of '{record.GetType().Name}'", error) with { Evidence = $"Its values were among {ValueText.Of(earlier.TakeLast(Remembered))}." };
            }
        }

        return null;
    }

    private static IEnumerable<(string Place, object Lattice)> Find(object? value, string place) =>
        value is null ? []
        : value.GetType().Is(typeof(Table<,>)) ? Reflect.Items(value).SelectMany(row => Find(row, $"{place}[{ValueText.Of(Reflect.KeyOf(row!))}]"))
        : RecordShape.Of(value.GetType()) is { IsLattice: false } shape ? shape.Members.Where(member => member.HoldsLattices).SelectMany(member => Find(member.Of(value), $"{place}.{member.Name}"))
        : [(place, value)];

    private static IEnumerable<(string Law, string Evidence)> Broken(Lattice lattice, object a, List<object> others)
    {
        if (lattice.AreCompatible(a, a) && lattice.Merge(a, a) is var twice && !lattice.AreEqual(twice, a))
        {
            yield return ("is not idempotent", $"With a = {ValueText.Of(a)}, a.Merge(a) is {ValueText.Of(twice)}.");
        }

        foreach (var (x, y) in others.SelectMany(b => new[] { (a, b), (b, a) }))
        {
            var (xy, yx) = (lattice.Merge(x, y), lattice.Merge(y, x));
            if (!lattice.AreEqual(xy, yx))
            {
                yield return ("is not commutative", $"With {Named(x, y)}, a.Merge(b) is {ValueText.Of(xy)}, but b.Merge(a) is {ValueText.Of(yx)}.");
            }

            if (lattice.IsAtMost(x, y) is { } isAtMost && isAtMost != lattice.AreEqual(xy, y))
            {
                yield return ("disagrees with IsAtMost", $"With {Named(x, y)}, a.IsAtMost(b) is {ValueText.Of(isAtMost)}, but a.Merge(b) is {ValueText.Of(xy)}.");
            }

            foreach (var z in others.Where(z => lattice.AreCompatible(x, z) && lattice.AreCompatible(y, z)))
            {
                var (left, right) = (lattice.Merge(xy, z), lattice.Merge(x, lattice.Merge(y, z)));
                if (!lattice.AreEqual(left, right))
                {
                    yield return ("is not associative", $"With {Named(x, y, z)}, a.Merge(b).Merge(c) is {ValueText.Of(left)}, but a.Merge(b.Merge(c)) is {ValueText.Of(right)}.");
                }
            }
        }
    }

    private static string Named(params object[] values) => string.Join(", ", values.Select((value, at) => $"{(char)('a' + at)} = {ValueText.Of(value)}"));
}
