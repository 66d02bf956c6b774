using System.Numerics;

namespace Joinery.Prover.Terms;

/// <summary>An unknown constant or function. The solver must be told <paramref name="Range"/>: terms are simplified by it.</summary>
/// <param name="Name">Any text. Two unknowns with one name and signature are the same unknown.</param>
/// <param name="Result">The sort of its value. The sorts of its arguments are the same at every use.</param>
/// <param name="Range">Bounds of a numeric result, at every argument.</param>
/// <param name="IsUnspecified">
/// It stands for something that C# fixes and the prover does not model. A proof holds whatever it is, and a run whose
/// outcome depends on it is no counterexample.
/// </param>
public sealed record Symbol(string Name, Sort Result, Interval Range = default, bool IsUnspecified = false)
{
    // Names are long, and every term that applies the symbol needs their hash.
    private readonly (string Text, int Hash) name = (Name, Name.GetHashCode());

    public string Name
    {
        get => name.Text;
        init => name = (value, value.GetHashCode());
    }

    /// <summary>The real function (1 for true), where it is known. Applications to constants fold by it; the solver is not told.</summary>
    public Func<IReadOnlyList<BigInteger>, BigInteger?>? Compute { get; init; }

    public override int GetHashCode() => name.Hash;
}
