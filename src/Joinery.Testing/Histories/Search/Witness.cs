namespace Joinery.Testing;

/// <summary>The orders that show a criterion to hold, as numbers of calls.</summary>
/// <param name="Order">The one order of all calls, if the criterion has one.</param>
/// <param name="Explanations">For each call, an order that ends with it and gives its output.</param>
internal sealed record Witness(int[] Order, int[][] Explanations);
