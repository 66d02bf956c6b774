using Joinery.Generator.Emitting;
using Joinery.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Joinery.Generator.TableRules;

/// <summary>One thing that is done for a row: a test that must come out as <paramref name="IsTrue"/>, or a value for a variable.</summary>
internal sealed record RowStep(Piece Code, bool IsTrue = true, Variable? Into = null);

/// <summary>An expression of the row alone, and one that does not depend on the row.</summary>
internal sealed record Sides(Piece OfRow, Piece OfAsker, ITypeSymbol Type);

/// <summary>Splits a query's tests into those that an index can answer, and the steps that run for each row that the index finds.</summary>
/// <remarks>A test is taken out only if neither it nor anything before it can throw, so a row that the index skips would have given nothing.</remarks>
internal sealed class QueryPlan
{
    private readonly List<Sides> _lows = [];
    private readonly List<Sides> _highs = [];
    private readonly List<RowStep> _ofRowAlone = [];
    private readonly HashSet<string> _own = [];
    private bool _isSafeSoFar = true;

    private QueryPlan(Variable row) => (Row, Value) = (row, row);

    public Variable Row { get; }

    /// <summary>What a row gives if it passes.</summary>
    public Piece Value { get; private set; }

    public List<Sides> Keys { get; } = [];

    /// <summary>The tests that decide whether a row is in the index at all.</summary>
    public List<RowStep> RowTests { get; } = [];

    /// <summary>The tests that fail for all rows or none.</summary>
    public List<RowStep> AskerTests { get; } = [];

    public List<RowStep> Steps { get; } = [];

    /// <summary>The variables from outside that the steps read.</summary>
    public IReadOnlyList<string> Captured { get; private set; } = [];

    /// <summary>A row's value that may not be above the asker's, and one that may not be below.</summary>
    public (Sides Low, Sides High)? Span { get; private set; }

    /// <summary>Null if it looks for a value that no index can find.</summary>
    public static QueryPlan? Of(Query query, RuleContext context)
    {
        var plan = new QueryPlan(new(context.NewName("row"), query.Rows.Table.Argument(1), isRow: true));
        plan._own.Add(plan.Row.Name);
        if (query.Rows is { AreKeys: true, Table: var table })
        {
            // The trial compilation has no merge code, so its rows lack the interface.
            plan.Value = new Variable(plan.Row.Name, table.Argument(0), isRow: true) { Code = $"(({Code.Runtime}IReplicatedRow<{context.Name(table.Argument(0))}>)(object){plan.Row.Name}).Key" };
        }

        foreach (var stage in query.Rows.Stages)
        {
            plan.Add(stage, context);
        }

        if (query.Sought is { } sought)
        {
            if (!plan._isSafeSoFar || !plan.IsOfRow(plan.Value))
            {
                return null;
            }

            plan.Keys.Add(new(plan.Value, sought, query.Rows.Element));
        }

        plan.Finish(query, context);
        return plan;
    }

    private void Add(Stage stage, RuleContext context)
    {
        var body = Call.Apply(stage.Function, Value) ?? throw new NotRewritableException();
        if (stage.Selects is not { } type)
        {
            AddTest(body, !stage.IsNegated);
        }
        else if (context.AreSame(body.Type, type) && body.IsSafe())
        {
            Value = body;
        }
        else
        {
            var variable = new Variable(context.NewName("value"), type);
            _own.Add(variable.Name);
            AddStep(new(body, Into: variable));
            (Value, _isSafeSoFar) = (variable, false);
        }
    }

    private void AddTest(Piece test, bool isTrue)
    {
        var code = test.Opened() as Written;
        switch (code?.Node)
        {
            case PrefixUnaryExpressionSyntax not when not.IsKind(SyntaxKind.LogicalNotExpression) && IsBoolean(not.Operand):
                AddTest(code.At(not.Operand), !isTrue);
                return;
            case BinaryExpressionSyntax both when both.IsKind(isTrue ? SyntaxKind.LogicalAndExpression : SyntaxKind.LogicalOrExpression) && IsBoolean(both.Left) && IsBoolean(both.Right):
                AddTest(code.At(both.Left), isTrue);
                AddTest(code.At(both.Right), isTrue);
                return;
        }

        var step = new RowStep(code ?? test, isTrue);
        _isSafeSoFar = _isSafeSoFar && step.Code.Type?.SpecialType == SpecialType.System_Boolean && step.Code.IsSafe();
        if (!_isSafeSoFar || !TryIndex(step))
        {
            AddStep(step);
        }

        bool IsBoolean(SyntaxNode operand) => code.At(operand).Type?.SpecialType == SpecialType.System_Boolean;
    }

    private void AddStep(RowStep step)
    {
        Steps.Add(step);
        if (step.Code is Written code)
        {
            _own.UnionWith(code.Designations.Select(variable => code.Frame.NameOf(code.Frame.Model.GetDeclaredSymbol(variable)!)));
        }
    }

    /// <summary>Notes what a safe test tells an index. True if that leaves nothing to run.</summary>
    private bool TryIndex(RowStep test)
    {
        if (test.Code.Reads().Variables is { Count: > 0 } variables && !variables.Contains(Row.Name))
        {
            AskerTests.Add(test);
            return true;
        }

        if (IsOfRow(test.Code))
        {
            _ofRowAlone.Add(test);
        }

        if (test.Code is not Written code)
        {
            return false;
        }

        if (Safety.Equated(code) is var (left, right, type) && test.IsTrue != code.Node.IsKind(SyntaxKind.NotEqualsExpression) && (Split(left, right, type) ?? Split(right, left, type)) is { } key)
        {
            Keys.Add(key);
            return true;
        }

        if (code.Node is BinaryExpressionSyntax binary && binary.IsOrdering() && Safety.OperandType(code) is { } bound && bound.IsOrdered() && !code.Reads().Record)
        {
            var isRising = test.IsTrue == (binary.Kind() is SyntaxKind.LessThanExpression or SyntaxKind.LessThanOrEqualExpression);
            var (less, more) = (code.At(isRising ? binary.Left : binary.Right), code.At(isRising ? binary.Right : binary.Left));
            _lows.AddRange(Split(less, more, bound) is { } low ? [low] : []);
            _highs.AddRange(Split(more, less, bound) is { } high ? [high] : []);
        }

        return false;
    }

    private Sides? Split(Piece ofRow, Piece ofAsker, ITypeSymbol type) =>
        IsOfRow(ofRow) && ofAsker.Reads() is var (record, variables) && (record || variables.Count > 0) && !variables.Contains(Row.Name) ? new(ofRow, ofAsker, type) : null;

    private bool IsOfRow(Piece piece) => piece.Reads() is (false, var variables) && variables.SetEquals([Row.Name]);

    private void Finish(Query query, RuleContext context)
    {
        var evaluated = Steps.Select(static step => step.Code).Concat(query.UsesValues ? [Value] : []);
        Captured = [.. evaluated.SelectMany(static piece => piece.Reads().Variables).Distinct().Except(_own)];
        if (Captured.Count == 0)
        {
            return;
        }

        RowTests.AddRange(_ofRowAlone);
        Steps.RemoveAll(_ofRowAlone.Contains);
        Span = _lows.SelectMany(low => _highs.Where(high => context.AreSame(low.Type, high.Type)).Select(high => ((Sides, Sides)?)(low, high))).FirstOrDefault();
    }
}
