using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Analyzer.Translation;

/// <summary>Values that the prover does not look into, and that are known only by how they were made.</summary>
internal static class Opaques
{
    public static ScalarValue Named(ScalarShape shape, string name, params Term[] parts) =>
        new(shape, Arithmetic.Unspecified(name, parts), Arithmetic.Unspecified("form of " + name, parts));

    public static IReadOnlyList<Term>? PartsOf(ScalarValue value, string name) =>
        value.Term.Symbol is { IsUnspecified: true } symbol && symbol.Name == "#" + name ? value.Term.Arguments : null;
}
