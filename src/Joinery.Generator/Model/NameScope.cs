namespace Joinery.Generator.Model;

/// <summary>Hands out identifiers that differ from each other.</summary>
internal sealed class NameScope(params string[] taken)
{
    private readonly HashSet<string> _taken = new(taken, StringComparer.Ordinal);

    public string Take(string wanted)
    {
        var name = wanted;
        for (var suffix = 2; !_taken.Add(name); suffix++)
        {
            name = FormattableString.Invariant($"{wanted}{suffix}");
        }

        return name;
    }
}
