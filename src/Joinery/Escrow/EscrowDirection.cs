namespace Joinery;

/// <summary>The way in which a right lets an escrow member move.</summary>
public enum EscrowDirection
{
    /// <summary>Toward its <c>Min</c>.</summary>
    Down,

    /// <summary>Toward its <c>Max</c>.</summary>
    Up,
}
