namespace Joinery.Prover.Proofs;

/// <summary>How hard to try. A failed attempt uses all that it is given, while most proofs need a small part of it.</summary>
internal enum Effort
{
    /// <summary>A shortcut: if it fails, the same claim is tried another way.</summary>
    Glance,

    /// <summary>The claim is only a guess, or it will be tried again.</summary>
    Quick,

    Full,
}
