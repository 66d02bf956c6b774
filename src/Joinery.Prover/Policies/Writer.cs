using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Policies;

/// <summary>A commit at work.</summary>
/// <param name="world">The history that it belongs to.</param>
/// <param name="stamp">Its place in the total order of commits, from 1 up.</param>
/// <param name="replica">Who makes it.</param>
/// <param name="origin">The stamp of the insert that it builds on, or 1 outside a row.</param>
public sealed class Writer(World world, Term stamp, Term replica, Term origin) : Value
{
    public World World => world;

    public Term Stamp => stamp;

    public Term Replica => replica;

    public Term Origin => origin;

    private Term[] Row { get; init; } = [];

    /// <summary>Whether a register's value changes. Swapping 1.0m for 1.00m in a set does not show in points, so a proof allows it at any time.</summary>
    internal Term Changes(CellPolicy policy, Value before, Value after) => !Same(before, after) | OpenChoice(Points.HidesForms(policy.Content), policy, []);

    /// <summary>A choice about one member that the model does not show, and that a proof therefore leaves open.</summary>
    internal Term OpenChoice(bool isOpen, Policy policy, Term[] point) => isOpen && world is Theory ? Unknown("#open" + policy.Place).At(point).Truth() : false;

    /// <summary>Unknowns of this commit, and of the row that it is writing.</summary>
    internal Unknowns Unknown(string name) => Unknowns.Unbounded(name).At([stamp, .. Row]);

    internal Writer From(Term insert, Term[] key) => new(world, stamp, replica, insert) { Row = key };

    internal override Value Choose(Term condition, Value other) => throw new InvalidOperationException("A commit has one writer.");

    internal override Term Matches(Value other, bool exactly) => throw new InvalidOperationException("Writers cannot be compared.");
}
