using System.Globalization;

namespace Joinery.Testing;

/// <summary>A run as the choices of each step. Any numbers make a run, and smaller ones a simpler run.</summary>
internal sealed record Plan(int Replicas, int[][] Steps)
{
    public static Plan? Parse(string text)
    {
        int[][] parts = [.. text.Split(';').Select(part => part.Split('.').Select(word => int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : -1).ToArray())];
        return parts is [[>= 2 and <= RandomRun.MostReplicas and var replicas], .. var steps] && !steps.Any(step => step.Contains(-1)) ? new(replicas, steps) : null;
    }

    /// <summary>Fewer steps, then fewer choices, then smaller ones. There is no endless descent.</summary>
    public bool IsSimplerThan(Plan other)
    {
        int[] mine = [.. Steps.SelectMany(step => step)], theirs = [.. other.Steps.SelectMany(step => step)];
        var order = (Steps.Length, mine.Length).CompareTo((other.Steps.Length, theirs.Length));
        return (order != 0 ? order : mine.AsSpan().SequenceCompareTo(theirs)) < 0;
    }

    public override string ToString() =>
        string.Join(';', Steps.Prepend([Replicas]).Select(step => string.Join('.', step.Select(number => number.ToString(CultureInfo.InvariantCulture)))));
}
