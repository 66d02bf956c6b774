using System.Runtime.CompilerServices;

namespace Joinery.Testing;

/// <summary>Programs for some nodes, and what is expected of them. Immutable: each method gives a new one.</summary>
public sealed class ModelChecker<TReplica, T>
    where TReplica : class
{
    private readonly Scenario _scenario;

    internal ModelChecker(Scenario scenario) => _scenario = scenario;

    /// <summary>Adds a node. Its program is run many times, must depend only on its replica, and fails by throwing.</summary>
    public ModelChecker<TReplica, T> Node(string name, Action<TReplica> program)
    {
        Arguments.RequireSynchronous(program);
        return Add(name, program, replica =>
        {
            program((TReplica)replica);
            return Task.CompletedTask;
        });
    }

    /// <summary>Adds a node whose program awaits its replica's calls, one at a time.</summary>
    public ModelChecker<TReplica, T> Node(string name, Func<TReplica, Task> program)
    {
        ArgumentNullException.ThrowIfNull(program);
        return Add(name, program, replica => program((TReplica)replica));
    }

    /// <summary>Adds a rule for every value that any replica could show. The type's own invariants are checked without it.</summary>
    public ModelChecker<TReplica, T> Always(Func<T, bool> rule, [CallerArgumentExpression(nameof(rule))] string name = "") =>
        new(_scenario with { Always = [.. _scenario.Always, Rule.Of(rule, name)] });

    /// <summary>Adds an assertion for every value that any replica could show.</summary>
    public ModelChecker<TReplica, T> Always(Action<T> assertion) =>
        new(_scenario with { Always = [.. _scenario.Always, Rule.Of(assertion, nameof(Always))] });

    /// <summary>Adds a rule for the value that replicas agree on once every program has ended and every commit has arrived.</summary>
    public ModelChecker<TReplica, T> AtEnd(Func<T, bool> rule, [CallerArgumentExpression(nameof(rule))] string name = "") =>
        new(_scenario with { AtEnd = [.. _scenario.AtEnd, Rule.Of(rule, name)] });

    /// <summary>Adds an assertion for the value that replicas agree on once every program has ended and every commit has arrived.</summary>
    public ModelChecker<TReplica, T> AtEnd(Action<T> assertion) =>
        new(_scenario with { AtEnd = [.. _scenario.AtEnd, Rule.Of(assertion, nameof(AtEnd))] });

    /// <summary>Explores every schedule, and gives a pass, a shortest failing schedule, or the limit that stopped it.</summary>
    /// <exception cref="InvalidOperationException">A program is not deterministic, or does something that the checker cannot schedule.</exception>
    public CheckResult Check(CheckOptions? options = null) => ScheduleSearch.Explore(Complete(), options ?? new());

    /// <summary>As <see cref="Check"/>, and throws unless it passes.</summary>
    /// <exception cref="CheckFailedException">A schedule fails, or a limit was reached.</exception>
    public CheckResult Verify(CheckOptions? options = null) => Check(options).Verified();

    /// <summary>Runs the one schedule that <see cref="CheckResult.Schedule"/> names.</summary>
    /// <exception cref="ArgumentException">The programs cannot follow it.</exception>
    public CheckResult Replay(string schedule)
    {
        ArgumentNullException.ThrowIfNull(schedule);
        return ScheduleSearch.Replay(Complete(), schedule);
    }

    private ModelChecker<TReplica, T> Add(string name, Delegate source, Func<object, Task> run)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        return ScheduleText.IsValidName(name) && !_scenario.Nodes.Any(node => node.Name == name)
            ? new(_scenario with { Nodes = [.. _scenario.Nodes, new(name, source, run)] })
            : throw new ArgumentException("Each node needs a name of its own, made of letters, digits, spaces, '-' and '_'.", nameof(name));
    }

    private Scenario Complete() => _scenario.Nodes.Count > 0 ? _scenario : throw new InvalidOperationException("There is nothing to check. Add a program with Node.");
}
