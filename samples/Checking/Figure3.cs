using System.Globalization;
using Joinery.Testing;
using static Joinery.Testing.Criterion;

namespace Checking;

/// <summary>A history, with the criteria that it must and must not meet.</summary>
public sealed record Figure(string Name, HistoryChecker<string, string, string> Checker, string[] Processes, Criterion[] Holds, Criterion[] Violated)
{
    /// <summary>Each process is a list of calls such as <c>w1 r/01</c>: an input and, after a slash, its output.</summary>
    public History<string, string> History => Processes.Index()
        .SelectMany(process => process.Item.Split(' ').Select(call => (Process: $"p{process.Index + 1}", Parts: call.Split('/'))))
        .Aggregate(new History<string, string>(), (history, call) =>
            call.Parts is [var input, var output] ? history.Add(call.Process, input, output) : history.Add(call.Process, call.Parts[0]));
}

/// <summary>The histories of figure 3 in "Causal Consistency: Beyond Memory" (Perrin, Mostefaoui and Jard, 2016). Every value is one digit.</summary>
public static class Figure3
{
    /// <summary><c>w1</c> writes 1, and <c>r</c> reads the last two values.</summary>
    public static HistoryChecker<string, string, string> Window { get; } = new("00", (last, call) => call == "r" ? (last, last) : (last[1..] + call[1], ""));

    /// <summary><c>pop</c> removes the head and gives it, <c>hd</c> only gives it, and <c>rh1</c> removes it if it is 1. An empty queue gives <c>-</c>.</summary>
    public static HistoryChecker<string, string, string> Queue { get; } = new("", (queue, call) => (call, queue) switch
    {
        (['p', 'u', 's', 'h', var value], _) => (queue + value, ""),
        (_, "") => (queue, "-"),
        ("pop", _) => (queue[1..], queue[..1]),
        ("hd", _) => (queue, queue[..1]),
        _ => (queue[0] == call[^1] ? queue[1..] : queue, ""),
    });

    /// <summary><c>wa1</c> writes 1 to register a, and <c>ra</c> reads it.</summary>
    public static HistoryChecker<string, string, string> Memory { get; } = new("00000", (cells, call) => (call[0], call[1] - 'a') switch
    {
        ('r', var at) => (cells, cells[at].ToString(CultureInfo.InvariantCulture)),
        (_, var at) => (cells[..at] + call[2] + cells[(at + 1)..], ""),
    });

    public static IReadOnlyList<Figure> All { get; } =
    [
        new("3a", Window, ["w1 r/01 r/12", "w2 r/02 r/12"], Holds: [CausalConvergence], Violated: [Pipelined]),
        new("3b", Window, ["w1 r/21", "r/01 w2"], Holds: [Pipelined], Violated: [WeakCausal]),
        new("3c", Window, ["w1 r/21", "w2 r/12"], Holds: [Causal], Violated: [CausalConvergence]),
        new("3d", Window, ["w1 r/01", "w2 r/12"], Holds: [Sequential], Violated: []),
        new("3e", Queue, ["push1 pop/1 pop/1 push3", "push2 pop/3 push1"], Holds: [WeakCausal, Pipelined], Violated: [Causal]),
        new("3f", Queue, ["push1 pop/1 pop/-", "push2 pop/1 pop/-"], Holds: [Causal], Violated: [Sequential]),

        // Its caption says "not SC". But as the paper defines rh, the two processes can simply take turns.
        new("3g", Queue, ["push1 hd/1 rh1 hd/2 rh2", "push2 hd/1 rh1 hd/2 rh2"], Holds: [Causal, Sequential], Violated: []),
        new("3h", Memory, ["wa1 wc2 wd1 rb/0 re/1 rc/3", "wb1 wc3 we1 ra/0 rd/1 rc/3"], Holds: [CausalConvergence], Violated: [Causal]),

        // Its caption says causal memory, which is not one of the five criteria, and implies pipelined consistency.
        new("3i", Memory, ["wa1 wa2 wb3 rd/3 rc/1 wa1", "wc1 wc2 wd3 rb/3 ra/1 wc1"], Holds: [Pipelined], Violated: [Causal]),
    ];
}
