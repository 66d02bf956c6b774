namespace Joinery.Testing;

/// <summary>A consistency criterion, as Perrin, Mostefaoui and Jard define it in "Causal Consistency: Beyond Memory".</summary>
public enum Criterion
{
    /// <summary>One order of all calls explains every output.</summary>
    Sequential,

    /// <summary>For each process, some order of all calls explains its outputs.</summary>
    Pipelined,

    /// <summary>There is a causal order in which each output is explained by some order of its call's past.</summary>
    WeakCausal,

    /// <summary>As <see cref="WeakCausal"/>, and each of those orders also explains the earlier outputs of the same process.</summary>
    Causal,

    /// <summary>As <see cref="WeakCausal"/>, and those orders all follow one order of all calls.</summary>
    CausalConvergence,
}
