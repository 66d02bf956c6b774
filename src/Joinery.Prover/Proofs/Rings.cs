namespace Joinery.Prover.Proofs;

/// <summary>Which of the widening selections of <see cref="Relevance"/> to try. Leaving one out can only lose a proof.</summary>
[Flags]
internal enum Rings
{
    /// <summary>The hypotheses without the axioms of derived unknowns.</summary>
    Bare = 1,

    /// <summary>With the axioms of the unknowns that those mention. Most steps of an induction need no more.</summary>
    Near = 2,

    Far = 4,

    /// <summary>All facts. After other rings, also more ways to use them.</summary>
    Widest = 8,

    All = Bare | Near | Far | Widest,
}
