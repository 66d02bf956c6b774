using System.Reflection;
using System.Text.RegularExpressions;
using Joinery.Analyzer.Models;
using Joinery.Analyzer.Replay;
using Joinery.Generator;
using Joinery.Prover.Model;
using Joinery.Prover.Search;
using Joinery.Prover.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace Joinery.Analyzer.Tests.Harness;

/// <summary>Compiles and runs the code that users get for a counterexample, and watches its variables.</summary>
internal static class RunReplay
{
    /// <summary>The rule that a finding's message is about.</summary>
    public static string RuleOf(Finding finding) => Regex.Match(finding.Message, "'([^']+)'").Groups[1].Value;

    /// <summary>Each counterexample's code builds without a warning and throws at its last check.</summary>
    /// <returns>How many there were.</returns>
    public static int AssertHappen(UserProject project, INamedTypeSymbol type, IEnumerable<Finding> findings)
    {
        var refuted = findings.Where(finding => finding.Fault is not (Fault.NoValidValue or Fault.Undecided or Fault.NeverCommits)).ToList();
        if (refuted.Count > 0)
        {
            var shape = new ModelReader(project.Compilation, CancellationToken.None).Shapes.OfPresent(type);
            var codes = refuted.Select(finding => ReplayWriter.Properties(finding, type, project.Compilation, CancellationToken.None))
                .Select(written => written.GetValueOrDefault(ReplayProperties.Code) ?? throw new InvalidOperationException("No replay: " + written.GetValueOrDefault(ReplayProperties.Obstacle))).ToList();
            var loaded = Load(project.Compilation, type, string.Concat(codes.Select(Watched))).GetTypes();
            foreach (var (index, finding) in refuted.Index())
            {
                AssertHappens(loaded.Single(replay => replay.Name == $"Replay{index}"), finding, shape, codes[index]);
            }
        }

        return refuted.Count;
    }

    /// <summary>What a replay class's one method throws.</summary>
    public static Exception Run(Type replay) =>
        Record.Exception(() => (replay.GetMethod("Run").Invoke(null, BindingFlags.DoNotWrapExceptions, null, null, null) as Task)?.GetAwaiter().GetResult());

    private static string Watched(string code, int index)
    {
        code = Regex.Replace(code, @"class \w+\n\{", $"class Replay{index}\n{{ public static readonly Dictionary<string, object> Variables = []; public static readonly List<object> Befores = [];");
        code = Regex.Replace(code, @"^ {8}var (\w+) = .*", "$0 Variables[\"$1\"] = $1;", RegexOptions.Multiline);
        return "\n" + Regex.Replace(code, @"^ {8}(?:await )?([a-z])\.(?!Merge\(|.*\.Give(?:Async)?\()", "Befores.Add($1.Value); $0", RegexOptions.Multiline) + "\n";
    }

    private static Assembly Load(Compilation compilation, INamedTypeSymbol type, string code)
    {
        var place = type.DeclaringSyntaxReferences[0];
        var tree = place.SyntaxTree.WithChangedText(place.SyntaxTree.GetText().WithChanges(new TextChange(new(place.Span.End, 0), code)));
        return UserProject.Load(
            compilation.ReplaceSyntaxTree(place.SyntaxTree, tree),
            found => found.Severity >= DiagnosticSeverity.Warning && found.Location.SourceTree == tree && new TextSpan(place.Span.End, code.Length).Contains(found.Location.SourceSpan));
    }

    private static void AssertHappens(Type replay, Finding finding, Shape shape, string code)
    {
        var failure = Run(replay);

        var (variables, context) = ((Dictionary<string, object>)replay.GetField("Variables").GetValue(null), $"{failure?.Message}\n{finding.Message}\n{code}");
        var isOwnCheck = failure is InvalidOperationException && Regex.IsMatch(failure.Message, "^('.*' is broken by|The (merge|comparison)) ");
        var mayThrow = variables.ContainsKey("merged") || finding.Message.Contains(" throws", StringComparison.Ordinal);
        Assert.True(isOwnCheck || (mayThrow && failure is not null), context);

        // The numbers of opaque values say nothing of the real ones.
        if (finding.Run is { } run && !Scopes.Parts(shape).Any(part => part is ScalarShape { Kind: ScalarKind.Opaque }))
        {
            AssertAsTold(run, shape, variables, (List<object>)replay.GetField("Befores").GetValue(null), context);
        }

        if (finding is { Fault: Fault.InvariantBroken, Run: not null })
        {
            Assert.Contains(RuleOf(finding), variables.TryGetValue("merged", out var merged) ? RealRules.BrokenBy(merged) : RealRules.BrokenBy(variables["a"].Get("Value"), variables["b"].Get("Value")));
        }
    }

    // No call waited for a lock, and every value is as the run says.
    private static void AssertAsTold(Run run, Shape shape, Dictionary<string, object> variables, List<object> befores, string context)
    {
        var (text, origin) = (new ValueText(withForms: false), variables["origin"]);
        Assert.True(!origin.Has("Coordinator") || !origin.Get("Coordinator").Has("Rejections") || origin.Get("Coordinator").Get("Rejections") is 0, context);
        Assert.Equal(run.Steps.Select(step => text.Of(step.Before)), befores.Select(before => text.Of(before, shape)));
        if (variables.TryGetValue("merged", out var merged))
        {
            Assert.Equal(text.Of(run.Result), text.Of(merged, shape));
        }
    }
}
