using Joinery.Generator.Model;

namespace Joinery.Generator.Emitting;

internal static class LatticeEmitter
{
    public static void Write(CodeWriter code, LatticeModel lattice)
    {
        var (header, type) = (lattice.Header, lattice.Header.Type);
        code.Summary($"How replicas compare, merge and check a <c>{header.Name}</c>. Only generated code uses it.");
        code.Infrastructure(lattice.UsesObsoleteErrors);
        code.Block($"public readonly struct {Identifiers.ReplicaRules} : {Code.Runtime}ILatticeRules<{type}>", () =>
        {
            code.Method($"{type} Merge({type} mine, {type} theirs)", "mine.Merge(theirs)");
            code.Method($"void Check({type} value)", [
                .. Checks.Invariants(header, lattice.Invariants),
                .. lattice.Parts.SelectMany(part => Checks.Lattices(header, part.Name, part.Shape))]);

            var rules = new RuleStructs(code);
            rules.WriteMethods(type, header.IsClass ? CompositeKind.Class : CompositeKind.Struct, lattice.Parts, lattice.RunsCode);
            WriteHolds(code, lattice);
            rules.WriteOwn();
        });
    }

    // Invariants may be private, so a record that has this lattice in a collection cannot call them itself.
    private static void WriteHolds(CodeWriter code, LatticeModel lattice)
    {
        List<string> conditions =
        [
            .. lattice.Invariants.Select(static invariant => Checks.Call("value", invariant)),
            .. lattice.Parts.Where(static part => part.Shape.HasInvariants).Select(static part => Checks.Holds(Code.Member("value", part.Name), part.Shape, 1)),
        ];
        if (conditions.Count > 0)
        {
            code.Gap();
            code.Line($"public static bool Holds({lattice.Header.Type} value) => {Code.All(conditions)};");
        }
    }
}
