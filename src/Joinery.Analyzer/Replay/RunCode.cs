using Joinery.Analyzer.Translation;
using Joinery.Prover.Search;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using static System.FormattableString;

namespace Joinery.Analyzer.Replay;

/// <summary>Writes the commits of a run as calls on real replicas.</summary>
internal sealed class RunCode
{
    public const string Origin = "origin";

    private readonly Script script;
    private readonly INamedTypeSymbol type;
    private readonly INamedTypeSymbol replica;
    private readonly Run run;
    private readonly ValueCode values;
    private readonly RightsPlan rights;
    private readonly List<string> states = [];

    public RunCode(Script script, ValueCode values, INamedTypeSymbol type, Run run)
    {
        (this.script, this.values, this.type, this.run, replica) = (script, values, type, run, type.GetTypeMembers("Replica").Single());
        rights = new(run, new(type, values));
    }

    /// <summary>The variables of the replicas that commit.</summary>
    public IReadOnlyList<string> Replicas => [.. run.Steps.Select(Name).Distinct()];

    public void Write()
    {
        Start();
        script.Paragraph("Each replica sees only what it merges.");
        foreach (var step in run.Steps)
        {
            step.Merged.ToList().ForEach(earlier => script.Line($"{Name(step)}.Merge({states[earlier]});"));
            Commit(step);
            Give(Name(step), states.Count);
            states.Add(Keep(step, states.Count));
        }
    }

    private static string Name(RunStep step) => ((char)('a' + step.Replica)).ToString();

    private void Start()
    {
        var mayLock = run.Steps.Any(step => HasAsync(step.Operation?.Name ?? "Update"));
        script.Paragraph(mayLock ? "The clock orders the commits as they are made here. The coordinator lets a call miss all that its locks do not exclude." : "The clock orders the commits as they are made here.");
        script.Let("initial", values.Of(run.Initial, type));
        script.Let(Origin, $"new {script.Name(replica)}(initial, new global::Joinery.ReplayClock())"
            + (mayLock ? $" {{ Coordinator = new global::Joinery.ReplayCoordinator<{script.Name(type)}.ReplicaState>() }}" : string.Empty));
        Replicas.ToList().ForEach(name => script.Let(name, Origin + ".Fork()"));
        if (rights.GiftsAfter(RightsPlan.Founder).Any())
        {
            script.Paragraph("A replica can spend only the rights that it holds.");
            Give(Origin, RightsPlan.Founder);
            Replicas.ToList().ForEach(name => script.Line($"{name}.Merge({Origin}.State);"));
        }
    }

    private bool HasAsync(string method) => replica.GetMembers(method + "Async").OfType<IMethodSymbol>().Any(found => found.ReturnType.Name == "Task");

    private void Commit(RunStep step)
    {
        var name = step.Operation is { IsImplicit: true } ? throw new NotSupportedException("no call makes the commit that ends a safe deletion") : step.Operation?.Name ?? "Update";
        var arguments = step.Operation is null
            ? script.Lambda(type, current => values.Change(current, step.Before, step.Asked, type) ?? current)
            : string.Join(", ", type.GetMembers(name).OfType<IMethodSymbol>().Single(method => method.HasAttribute("Joinery.OperationAttribute")).Parameters
                .Select(parameter => values.Of(step.Arguments[parameter.Ordinal], parameter.Type)));
        Call(Name(step), name, arguments, HasAsync(name));
    }

    private void Call(string target, string method, string arguments, bool isAsync)
    {
        if (isAsync)
        {
            script.Await($"{target}.{method}Async({arguments})");
        }
        else
        {
            script.Line($"{target}.{Script.Identifier(method)}({arguments});");
        }
    }

    // A gift in a row is an update of the row, which may need its lock.
    private void Give(string giver, int step)
    {
        foreach (var (bound, to, amount) in rights.GiftsAfter(step).Where(gift => Name(run.Steps[gift.To]) != giver))
        {
            var accessor = script.Use(giver, Accessor(bound.Path), bound.Key is null ? [] : [bound.Key]);
            var mayLock = bound.Key is not null && run.Steps.Any(any => HasAsync(any.Operation?.Name ?? "Update"));
            Call(accessor, "Give", Invariant($"{Name(run.Steps[to])}.Id, global::Joinery.EscrowDirection.{bound.Direction}, {amount}"), mayLock);
        }
    }

    // Its name may have been changed to avoid a clash, but its code spells the path.
    private ISymbol Accessor(string path) => replica.GetMembers().First(member => member.ValueType().Name == "EscrowRights" && member.DeclaringSyntaxReferences
        .SelectMany(code => code.GetSyntax().DescendantTokens()).Any(token => token.IsKind(SyntaxKind.StringLiteralToken) && token.ValueText == path) && member is not IMethodSymbol { AssociatedSymbol: not null });

    // A state needs a variable only if another replica merges it after its own has moved on.
    private string Keep(RunStep step, int index)
    {
        var sinceNext = run.Steps.Skip(index + 1).SkipWhile(later => later.Replica != step.Replica);
        return sinceNext.Any(later => later.Merged.Contains(index))
            ? script.Let(Invariant($"{Name(step)}{run.Steps.Take(index + 1).Count(earlier => earlier.Replica == step.Replica)}"), Name(step) + ".State")
            : Name(step) + ".State";
    }
}
