using System.Globalization;
using System.Numerics;
using Joinery.Prover.Terms;

namespace Joinery.Prover.Solving.SmtLib;

/// <summary>One way to write numbers and the operations on them.</summary>
internal abstract class NumberSyntax
{
    public abstract string SortName { get; }

    /// <summary>The numbers that the sort can hold.</summary>
    public abstract Interval Capacity { get; }

    public abstract string Literal(BigInteger value);

    public abstract string AtMost(string left, string right);

    /// <summary>An arithmetic or bit operation, given the text of its two operands.</summary>
    public abstract string Operation(Term term, string left, string right);

    /// <summary>A number that was computed in another syntax, or in this one.</summary>
    public abstract string Convert(string number, NumberSyntax from);

    /// <summary>Says that a number is in a range, or null if the sort already does.</summary>
    public string? Within(string number, Interval range)
    {
        var low = range.Min is { } min && !(min <= Capacity.Min) ? AtMost(Literal(min), number) : null;
        var high = range.Max is { } max && !(max >= Capacity.Max) ? AtMost(number, Literal(max)) : null;
        return low is null || high is null ? low ?? high : $"(and {low} {high})";
    }

    public static string Digits(BigInteger value) => value.ToString(CultureInfo.InvariantCulture);
}
