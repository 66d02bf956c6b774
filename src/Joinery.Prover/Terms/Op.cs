namespace Joinery.Prover.Terms;

/// <summary>The two sorts of term. Every C# value is encoded in them.</summary>
public enum Sort
{
    Bool,
    Number,
}

/// <summary>What a term computes. Numbers are mathematical integers.</summary>
public enum Op
{
    Constant,
    Variable,
    Apply,
    Not,
    And,
    Or,
    If,
    Equal,
    AtMost,
    Add,
    Multiply,

    /// <summary>Euclidean, as in SMT-LIB: the remainder is never negative. Unspecified for a zero divisor.</summary>
    Divide,
    Remainder,

    /// <summary>On two's complement of unlimited width, like <see cref="System.Numerics.BigInteger"/>.</summary>
    BitAnd,
    BitOr,
    BitXor,
    Forall,

    /// <summary>The sum of a body that is zero at all but finitely many points.</summary>
    Sum,

    /// <summary>One coordinate of a point that meets a finite guard and has the highest rank.</summary>
    Best,
}
