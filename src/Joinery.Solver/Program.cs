using System.Collections.Concurrent;
using System.Text;
using Joinery.Solver;

// Stands in for `z3 -in -memory:N`. Input is run in batches, each ending with a line that is an echo or a reset.
const string MemoryOption = "-memory:";
const int StackSize = 256 << 20;

if (args is not [var option] || !option.StartsWith(MemoryOption, StringComparison.Ordinal))
{
    Console.Error.WriteLine($"usage: Joinery.Solver {MemoryOption}MEGABYTES < commands");
    return 2;
}

if (Z3Library.Load() is { } problem)
{
    Console.Error.WriteLine(problem);
    return 3;
}

Z3Library.SetGlobalParameter("memory_max_size", option[MemoryOption.Length..]);

// Each context would otherwise build all of Z3's strategies, at several times the cost of a small query. Queries name their own.
Z3Library.SetGlobalParameter("tactic.default_tactic", "smt");
var batches = new BlockingCollection<string>();
new Thread(Answer, StackSize) { IsBackground = true }.Start();

using var input = new StreamReader(Console.OpenStandardInput(), Encoding.ASCII, false, 1 << 16);
var batch = new StringBuilder();
while (input.ReadLine() is { } line)
{
    batch.Append(line).Append('\n');
    if (line == Z3Session.Reset || line.StartsWith("(echo ", StringComparison.Ordinal))
    {
        batches.Add(batch.ToString());
        batch.Clear();
    }
}

// The parent has gone. An orderly exit would tear Z3 down under a running query.
System.Diagnostics.Process.GetCurrentProcess().Kill();
return 0;

void Answer()
{
    using var output = Console.OpenStandardOutput();
    var session = new Z3Session();
    foreach (var commands in batches.GetConsumingEnumerable())
    {
        output.Write(Encoding.UTF8.GetBytes(session.Run(commands)));
    }
}
