using Joinery.Analyzer.Models;
using Joinery.Generator.Repairs;
using Joinery.Prover.Repairs;
using Joinery.Prover.Search;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Joinery.Analyzer.Repairs;

/// <summary>Finds coordination that a record's invariants do not need. Each change is proved by itself, as two may each rely on what the other removes.</summary>
internal sealed class AdviceSearch(Variant written, RepairProver prover, CancellationToken cancellation)
{
    private const string Coordinated = "Coordinated";

    /// <summary>Whether there is anything to advise on. It is cheap, and asks no solver.</summary>
    public static bool Applies(INamedTypeSymbol type) => OperationReader.Methods(type).Any(method => OperationReader.LockAttributes(method).Any()) || Relaxations(type).Any();

    /// <summary>Each piece of advice as soon as it is proved.</summary>
    public IEnumerable<Diagnostic> Advice() => OnLocks().Concat(OnCoordinated());

    private static IEnumerable<(Member Member, string What, Repair Repair)> Relaxations(INamedTypeSymbol type)
    {
        foreach (var member in Member.Of(type))
        {
            if (member.Row is { } row && PolicyRepairs.ConflictOf(row) == Coordinated)
            {
                yield return (member, $"deletes of '{row.Name}'", PolicyRepairs.PutOnRow(row, null));
            }
            else if (member.Policy == Coordinated)
            {
                yield return (member, $"writes of '{member.Name}'", PolicyRepairs.Put(AttributeText.Of("Lww"), [member]));
            }
            else if (member is { Policy: "ForeignKey", Attribute: { } key } && PolicyRepairs.ConflictOf(key) == Coordinated)
            {
                var relaxed = AttributeText.ForeignKey(key.AttributeClass!.TypeArguments[0], cascades: member.Named("Cascade") is true);
                yield return (member, $"the foreign key '{member.Name}'", PolicyRepairs.Put(relaxed, [member]));
            }
        }
    }

    private static Diagnostic Advise(DiagnosticDescriptor descriptor, Location place, string subject, string type, Repair repair) =>
        Diagnostic.Create(descriptor, place, Repair.ToProperties([repair]), subject, type, repair.Description);

    private IEnumerable<Diagnostic> OnCoordinated() =>
        from option in Relaxations(written.Type)
        where written.After(option.Repair, cancellation) is { } after && !prover.CanBreak(after.Model, after.Model.Rules, ways: null) && prover.Proves(after.Model)
        select Advise(Descriptors.NeedlessCoordination, option.Member.Top.Symbol.Locations[0], option.What, written.Type.Name, option.Repair);

    private IEnumerable<Diagnostic> OnLocks()
    {
        var dropped = new HashSet<PlacedLock>();
        foreach (var choices in LockWeakening.Of(written.Model))
        {
            // There is no use in narrowing what can go.
            if (choices.Where(changes => !changes.Any(change => dropped.Contains(change.Old))).FirstOrDefault(IsProved) is { } found)
            {
                dropped.UnionWith(found.Where(change => change.New is null).Select(change => change.Old));
                var place = ((AttributeSyntax)AttributeOf(found[0].Old).ApplicationSyntaxReference!.GetSyntax(cancellation)).Name.GetLastToken().GetLocation();
                yield return Advise(Descriptors.NeedlessLock, place, found[0].Old.Use.Name, written.Type.Name, AsRepair(found));
            }
        }
    }

    private bool IsProved(IReadOnlyList<LockChange> changes) =>
        !prover.CanBreak(LockWeakening.Apply(written.Model, changes), written.Model.Rules, LockWeakening.Users(written.Model, changes[0].Old.Use.Name))
        && written.After(AsRepair(changes), cancellation) is { } after && prover.Proves(after.Model);

    private AttributeData AttributeOf(PlacedLock placed) =>
        OperationReader.LockAttributes(written.Operations[placed.Way]).ElementAt(written.Model.Operations[placed.Way].Locks.ToList().IndexOf(placed.Use));

    private Repair AsRepair(IReadOnlyList<LockChange> changes)
    {
        var parts = changes.Select(change => (change.Old, Method: written.Operations[change.Old.Way], change.New))
            .Select(part => (part.Old, part.Method, Text: part.New is null ? string.Empty : AttributeText.Of(part.New, part.Method))).ToList();
        return new(
            parts[0].Text.Length == 0 ? $"take the lock off {parts[0].Method.Name}" : "use " + Wording.List(parts.Select(part => $"{AttributeText.Short(part.Text)} on {part.Method.Name}")),
            [.. parts.Select(part => AttributeEdit.Replacing(part.Method, AttributeOf(part.Old), part.Text))]);
    }
}
