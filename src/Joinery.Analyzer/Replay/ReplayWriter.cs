using System.Collections.Immutable;
using Joinery.Analyzer.Models;
using Joinery.Analyzer.Translation;
using Joinery.Generator;
using Joinery.Prover.Model;
using Joinery.Prover.Values;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Replay;

/// <summary>Turns a counterexample into a class whose one method throws for as long as the fault is there.</summary>
internal sealed class ReplayWriter(INamedTypeSymbol type, ShapeReader shapes, Script script)
{
    private static readonly string[] Operands = ["a", "b", "c"];

    private readonly Shape shape = shapes.OfPresent(type);

    /// <summary>The properties of a finding's diagnostic: its replay, or why it has none.</summary>
    public static ImmutableDictionary<string, string?> Properties(Finding finding, INamedTypeSymbol type, Compilation compilation, CancellationToken cancellation)
    {
        var none = ImmutableDictionary<string, string?>.Empty;
        try
        {
            return new ReplayWriter(Refuted(finding, type), new ModelReader(compilation, cancellation).Shapes, new(type, compilation)).Write(finding) is { } code ? none.Add(ReplayProperties.Code, code) : none;
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            // The verdict matters more than its replay.
            return none.Add(ReplayProperties.Obstacle, failure.Message);
        }
    }

    // The fault of a library's lattice is reported at the type that holds it.
    private static INamedTypeSymbol Refuted(Finding finding, INamedTypeSymbol type) => finding.Values is [RecordValue value, ..] && value.Shape.Name != type.Name
        ? type.AndHeld().OfType<INamedTypeSymbol>().Single(held => held.Name == value.Shape.Name && held.HasAttribute("Joinery.LatticeAttribute"))
        : type;

    /// <returns>Null if the finding has no counterexample.</returns>
    /// <exception cref="NotSupportedException">It has a value that cannot be written.</exception>
    private string? Write(Finding finding)
    {
        var values = new ValueCode(script, shapes);
        if (finding.Run is { } run)
        {
            // A record's merge is generated, and a replica skips it wherever versions alone decide.
            if (finding.Fault != Fault.InvariantBroken)
            {
                throw new NotSupportedException("the fault is in generated code");
            }

            var commits = new RunCode(script, values, type, run);
            commits.Write();
            CheckReplicas(finding, commits.Replicas);
        }
        else if (finding.Values.Count > 0)
        {
            CheckValues(finding, [.. finding.Values.Select((value, i) => script.Let(Operands[i], values.Of(value, type)))]);
        }
        else
        {
            return null;
        }

        var fault = finding.Fault == Fault.InvariantBroken ? finding.Subject!.Split('.').Last() : finding.Fault.ToString();
        return string.Join("\n",
        [
            "// Run throws while the fault is there. Its body needs no test framework, and can be pasted into any test.",
            $"// To build before the model is mended, pass -p:NoWarn={Descriptors.For(finding.Fault).Id}.",
            $"internal static class {type.Name}{fault}Replay",
            "{",
            script.IsAsync ? "    public static async global::System.Threading.Tasks.Task Run()" : "    public static void Run()",
            "    {",
            .. script.Lines.Select(line => line.Length == 0 ? line : "        " + line),
            "    }",
            "}",
        ]);
    }

    private void CheckReplicas(Finding finding, IReadOnlyList<string> replicas)
    {
        var rule = new RuleCode(script, type, finding.Subject!);
        if (replicas is [var first, var second] && rule.HoldsOfPair(first + ".Value", second + ".Value", type, shape) is { } areCompatible)
        {
            script.Paragraph("Any two replicas must be compatible.");
            script.FailIf("!" + areCompatible, Broken(finding, $"{{{first}.Value}} and {{{second}.Value}}"));
            return;
        }

        script.Paragraph("Every commit was valid where it was made. Their merge must be too.");
        replicas.ToList().ForEach(replica => script.Line($"{RunCode.Origin}.Merge({replica}.State);"));
        CheckRule(finding, RunCode.Origin + ".Value");
    }

    private void CheckValues(Finding finding, IReadOnlyList<string> values)
    {
        if (finding.Fault == Fault.InvariantBroken)
        {
            script.Paragraph("Both values are valid. Their merge must be too.");
            CheckRule(finding, Method(values[0], "Merge", values[1]));
            return;
        }

        // The prover counts a null that its type does not allow as a throw, since a replica refuses it.
        var refusesNull = finding.Results.Any(result => result.EndsWith(" throws", StringComparison.Ordinal));
        var comparison = new SameCode(script, refusesNull);
        string[] same = !comparison.NeedsIt(shape) ? [] :
        [
            refusesNull ? "// Equal by content, and without a null that a replica would refuse." : "// Equals would compare the collections by reference.",
            $"static bool Same({script.Name(type)} x, {script.Name(type)} y) => {comparison.Of("x", "y", type, shape)};",
        ];
        CheckLaw(finding.Fault, values, (left, right) => same.Length == 0 ? $"Equals({left}, {right})" : script.Helped(same, $"Same({left}, {right})"));
    }

    private string Method(string owner, string name, string argument) =>
        script.Use(owner, type.GetMembers(name).First(member => member.Parameters() is [var other] && other.Type.Is(type)), argument);

    private static string Broken(Finding finding, string where) => $"$\"'{finding.Subject}' is broken by {where}\"";

    private void CheckRule(Finding finding, string value)
    {
        var merged = script.Let("merged", value);
        var holds = new RuleCode(script, type, finding.Subject!).Holds(merged, type, shape) ?? throw new NotSupportedException($"'{finding.Subject}' is kept by generated code");
        script.FailIf("!" + holds, Broken(finding, $"{{{merged}}}"));
    }

    private void CheckLaw(Fault law, IReadOnlyList<string> states, Func<string, string, string> same)
    {
        string Merge(string left, string right) => Method(left, "Merge", right);
        script.Paragraph(Descriptors.For(law).Title + " if these differ.");
        var (first, second) = law switch
        {
            Fault.NotCommutative => (Merge(states[0], states[1]), Merge(states[1], states[0])),
            Fault.NotAssociative => (Merge(Merge(states[0], states[1]), states[2]), Merge(states[0], Merge(states[1], states[2]))),
            Fault.NotIdempotent => (Merge(states[0], states[0]), states[0]),
            _ => (Method(states[0], "IsAtMost", states[1]), same(Merge(states[0], states[1]), states[1])),
        };
        (first, second) = (script.Let("left", first), script.Let("right", second));
        script.FailIf(law == Fault.ComparisonDisagrees ? $"{first} != {second}" : "!" + same(first, second), $"$\"{Descriptors.For(law).Title}: {{{first}}}, but {{{second}}}\"");
    }
}
