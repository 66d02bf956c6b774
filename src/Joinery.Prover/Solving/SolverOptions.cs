namespace Joinery.Prover.Solving;

/// <summary>Where a solver is looked for, and how long it may take.</summary>
/// <param name="BundledSolverPath">The path of Joinery.Solver.dll. Null or blank if there is none.</param>
/// <param name="Z3Path">A z3 executable that the user chose. Unless null or blank, nothing else is tried.</param>
/// <param name="Timeout">How long one reply may take before the solver counts as hung. Budgets end queries long before.</param>
public sealed record SolverOptions(string? BundledSolverPath, string? Z3Path, TimeSpan Timeout);
