namespace Joinery.Testing;

/// <summary>The orders in which commits may reach a node.</summary>
public enum Delivery
{
    /// <summary>A commit arrives after all that it has seen. Joinery always delivers in this way.</summary>
    Causal,

    /// <summary>A commit may arrive alone, before those that it has seen. This shows what a program owes to causality.</summary>
    AnyOrder,
}
