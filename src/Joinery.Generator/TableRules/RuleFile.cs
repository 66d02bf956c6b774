using Joinery.Generator.Emitting;
using Joinery.Generator.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Joinery.Generator.TableRules;

/// <summary>A record's invariants over tables, rewritten to follow changes. They have a file of their own, which no proof or export reads.</summary>
/// <param name="Rules">Each one's name as a literal, and its code. None if only nested records have any.</param>
internal sealed record RuleFile(TypeHeader Header, bool UsesObsoleteErrors, EquatableArray<(string Label, string Code)> Rules)
{
    public string Name => NameFor(Header);

    public static string NameFor(TypeHeader header) => SourceFile.Name(header, ".rules");

    public string Write() => SourceFile.Write(Header, (code, declaration) =>
    {
        var contract = $"{Code.Runtime}ITableRules<{Header.Type}>";
        code.Block($"{declaration} : {contract}", () =>
        {
            code.AllowObsolete(UsesObsoleteErrors);
            code.Generated();
            code.Block($"global::System.Func<{Code.Runtime}RuleScope<{Header.Type}>, {Header.Type}, bool>? {contract}.FindRule(string name)", () =>
            {
                foreach (var (label, rule) in Rules)
                {
                    code.Block($"if (name == {label})", () => code.Verbatim($"return {rule};"));
                    code.Gap();
                }

                code.Line("return null;");
            });
        });
    });

    /// <summary>The rules in a file that <see cref="Write"/> gave.</summary>
    public static IEnumerable<(string Label, string Code)> RulesIn(SyntaxTree written, CancellationToken token) => Places(written, token).Select(static rule =>
        (((BinaryExpressionSyntax)rule.Condition).Right.ToString(), rule.Statement.ChildNodes().OfType<ReturnStatementSyntax>().Single().Expression!.ToString()));

    /// <summary>Drops each rule of which the compiler complains, and all of them for a complaint that is about none.</summary>
    /// <param name="written">The model of what <see cref="Write"/> gave.</param>
    public RuleFile WithoutFaults(SemanticModel written, CancellationToken token)
    {
        var isParsed = !written.SyntaxTree.GetDiagnostics(token).Any(IsComplaint);
        var faults = written.GetMethodBodyDiagnostics(cancellationToken: token).Where(IsComplaint).Select(static fault => fault.Location.SourceSpan).ToList();
        var places = Places(written.SyntaxTree, token).Select(static rule => rule.Span).ToList();
        return this with
        {
            Rules = new(isParsed && faults.All(fault => places.Any(place => place.Contains(fault))) ? Rules.Where((_, index) => !faults.Any(places[index].Contains)) : []),
        };
    }

    private static IEnumerable<IfStatementSyntax> Places(SyntaxTree written, CancellationToken token) =>
        written.GetRoot(token).DescendantNodes(static node => node is not IfStatementSyntax).OfType<IfStatementSyntax>();

    private static bool IsComplaint(Diagnostic diagnostic) => diagnostic is { Severity: >= DiagnosticSeverity.Warning, IsSuppressed: false };
}
