using Joinery.Generator.Emitting;
using Joinery.Generator.Reading;
using Microsoft.CodeAnalysis;

namespace Joinery.Generator.TableRules;

/// <content>Writes a query as a call of the scope.</content>
internal sealed partial class RuleWriter
{
    private ITypeSymbol Boolean => context.Compilation.GetSpecialType(SpecialType.System_Boolean);

    private string? Folded(Query query)
    {
        if (!_isInRow && query is { Rows: { Stages: [], Path: var table }, UsesValues: false, Sought: null })
        {
            _hasQuery = true;
            return query.Fold == "Any" ? $"(!{table}.IsEmpty)" : $"(({context.Name(query.Result)}){table}.Count)";
        }

        if (QueryPlan.Of(query, context) is not { } plan)
        {
            return null;
        }

        var (row, isShared) = (plan.Row.Name, plan.Captured.Count == 0);
        var (groupType, groupOf, group) = Group(plan);
        var value = !query.UsesValues ? "bool" : context.Name(query.Fold == "Sum" ? query.Result.NonNullable() : query.Rows.Element);
        var result = query.Fold is "Count" or "DistinctCount" ? "int" : query.UsesValues ? value : "bool";
        List<string> types = [TableTypes(query.Rows.Table), groupType, value, result];
        List<string> arguments =
        [
            $"{Code.Runtime}RuleFold.{query.Fold}", $"static v => {query.Rows.Path}", $"static {row} => {groupOf}", group,
            $"{(isShared ? "static " : "")}(s, {row}) => {With(ref _isInRow, true, () => Steps(query, plan))}",
        ];
        if (!isShared)
        {
            types.Add(plan.Span is { } span ? context.Name(span.Low.Type) : "int");
            arguments.Add($"new object[] {{ {Code.List(plan.Captured)} }}");
            arguments.Add(plan.Span is var (low, high) ? $"static {row} => ({Moved(low.OfRow)}, {Moved(high.OfRow)}), ({Moved(high.OfAsker)}, {Moved(low.OfAsker)})" : "null, default");
        }

        _hasQuery = true;
        var call = $"s.{(isShared ? "Query" : "Subquery")}<{Code.List(types)}>({Slot(row)}, {Code.List(arguments)})";
        return query.IsNegated ? $"(!{call})" : query.Fold is "Any" or "Min" or "Max" ? call : $"(({context.Name(query.Result)}){call})";
    }

    /// <summary>The type of the index's key, a row's key, and the key that is asked for.</summary>
    private (string Type, string OfRow, string OfAsker) Group(QueryPlan plan)
    {
        var parts = plan.Keys.ConvertAll(key => (Type: context.Name(key.Type), OfRow: Moved(key.OfRow), OfAsker: Moved(key.OfAsker)));
        if (parts.Count == 0 || plan.RowTests.Count + plan.AskerTests.Count > 0)
        {
            // A row and an asker meet only if both pass their tests.
            parts.Add(("int", plan.RowTests.Count == 0 ? "1" : $"{Tests(plan.RowTests)} ? 1 : 0", plan.AskerTests.Count == 0 ? "1" : $"{Tests(plan.AskerTests)} ? 1 : 2"));
        }

        return parts.Count == 1 ? parts[0]
            : ($"({Code.List(parts.Select(static part => part.Type))})", $"({Code.List(parts.Select(static part => part.OfRow))})", $"({Code.List(parts.Select(static part => part.OfAsker))})");
    }

    private string Tests(IEnumerable<RowStep> tests) => Code.All(tests.Select(test => (test.IsTrue ? "" : "!") + Typed(test.Code, Boolean)));

    private string Steps(Query query, QueryPlan plan)
    {
        var steps = plan.Steps.ConvertAll(step => step.Into is { } variable
            ? $"{context.Name(variable.Type)} {variable.Name} = {Typed(step.Code, variable.Type)}; "
            : $"if ({Tests([step with { IsTrue = !step.IsTrue }])}) return default; ");
        var value = !query.UsesValues ? "true" : Moved(plan.Value) + (query.Fold == "Sum" && query.Result.IsNullable() ? ".GetValueOrDefault()" : "");
        return $"{{ {string.Concat(steps)}return (true, {value}); }}";
    }
}
