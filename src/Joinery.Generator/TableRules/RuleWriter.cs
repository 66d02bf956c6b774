using Joinery.Generator.Emitting;
using Joinery.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Joinery.Generator.TableRules;

/// <summary>Rewrites one rule as a function of a scope <c>s</c> and the record <c>v</c>. Code that runs for a row reads the record only through the scope.</summary>
/// <remarks>A slot is taken after the code inside it is written, which gives the order that the scope relies on.</remarks>
internal sealed partial class RuleWriter(RuleContext context)
{
    private readonly Dictionary<(string Code, bool IsChecked), int> _slots = [];
    private bool _isChecked = context.Compilation.Options.CheckOverflow;
    private bool _isInRow;
    private bool _hasQuery;

    /// <summary>Null for a rule with no query over a table, which has nothing to remember.</summary>
    public static string? Rewrite(Written body)
    {
        var writer = new RuleWriter(body.Frame.Context);
        var code = $"static (s, v) => {writer.Moved(body)}";
        return writer._hasQuery ? code : null;
    }

    /// <summary>Writes code away from its own place, where overflow may be treated otherwise.</summary>
    private string Moved(Piece piece)
    {
        if (piece is not Written code)
        {
            return Write(piece);
        }

        var text = With(ref _isChecked, code.IsChecked, () => Write(code));
        var keyword = code.IsChecked == _isChecked ? "" : code.IsChecked ? "checked" : "unchecked";
        return code.Node is BlockSyntax ? (keyword.Length == 0 ? text : $"{{ {keyword} {text} }}") : $"{keyword}({text})";
    }

    /// <summary>Writes moved code as an expression of a type.</summary>
    private string Typed(Piece piece, ITypeSymbol type) =>
        context.AreSame(piece.Type, type) ? Moved(piece) : $"new global::System.Func<{context.Name(type)}>(() => {Moved(piece)})()";

    /// <summary>Writes what a name or a call stands for, so that the code around it chooses the same operators and overloads.</summary>
    private string InPlaceOf(Written use, Piece meaning)
    {
        if (meaning is not Written code || (code.Node is SimpleNameSyntax or MemberAccessExpressionSyntax or InvocationExpressionSyntax && !code.IsConstant))
        {
            // In one pair of parentheses, a name before "!" or "(" would be read as a cast.
            return meaning is Written ? $"({Moved(meaning)})" : Moved(meaning);
        }

        // A constant converts to more types than a variable does, and a part of a tuple is no constant.
        var typed = $"(({context.Name(use.Type)}){Moved(code)})";
        return code.IsConstant && !use.IsConstant ? $"({typed}, 0).Item1" : typed;
    }

    private string Write(Piece piece)
    {
        context.Step();
        switch (piece)
        {
            case Variable variable:
                // A variable that one row could change for the next would make their order matter.
                RuleContext.Require(variable.Type.IsUnchanging() || variable.Type is { TypeKind: TypeKind.Delegate } or { OriginalDefinition.SpecialType: SpecialType.System_Collections_Generic_IEnumerable_T });
                return variable.Code;
            case Written { Node: IdentifierNameSyntax or ThisExpressionSyntax } name when name.Resolved() is var meaning && meaning != name:
                return InPlaceOf(name, meaning);
            case Written code:
                return (code.Node is ExpressionSyntax && !code.IsLabel ? Tracked(code) : null) ?? Copy(code);
            default:
                return _isInRow ? Input("Read", piece, piece.Type!, "") : "v";
        }
    }

    /// <summary>Null if the expression does not itself read the record.</summary>
    private string? Tracked(Written code)
    {
        if (!StandsAlone(code))
        {
            return null;
        }

        if (!code.Reads().Record)
        {
            return code.Symbol is IMethodSymbol { MethodKind: MethodKind.LocalFunction } ? Inlined(code) : null;
        }

        if (_isInRow && code.IsOfRecordAlone())
        {
            return Input("Read", code, code.Type!, "");
        }

        return (_isInRow ? Lookup(code) ?? Comparison(code) : null) ?? (Query.Of(code) is { } query ? Folded(query) : null) ?? Inlined(code);
    }

    /// <summary>Whether it is a value that means the same without the code around it.</summary>
    private static bool StandsAlone(Written code) =>
        (code.IsBareName || code.Node is MemberAccessExpressionSyntax or InvocationExpressionSyntax or ElementAccessExpressionSyntax or ConditionalAccessExpressionSyntax
            or BinaryExpressionSyntax or PrefixUnaryExpressionSyntax or CastExpressionSyntax or CheckedExpressionSyntax or IsPatternExpressionSyntax)
        && code.Type is { SpecialType: not SpecialType.System_Void } && !IsConditional(code.Node);

    /// <summary>Whether it is the part after a <c>?.</c>, or starts with that.</summary>
    private static bool IsConditional(SyntaxNode node) => node.GetFirstToken().Parent is MemberBindingExpressionSyntax or BracketedArgumentListSyntax;

    private string Input(string method, Piece value, ITypeSymbol type, string compared)
    {
        var (name, read) = (context.Name(type), With(ref _isInRow, false, () => Moved(value)));
        return $"s.{method}<{name}>({Slot($"{name} {read}")}, {compared}static (s, v) => {read})";
    }

    /// <summary>A row's comparison with a member need not run again each time that the member moves.</summary>
    private string? Comparison(Written code)
    {
        if (code.Node is not BinaryExpressionSyntax binary || !(binary.IsOrdering() || binary.Kind() is SyntaxKind.EqualsExpression or SyntaxKind.NotEqualsExpression)
            || Safety.OperandType(code) is not { } type
            || !(binary.IsOrdering() ? type.IsOrdered() : type.NonNullable().IsOrdered() || type.SpecialType == SpecialType.System_String))
        {
            return null;
        }

        // The scope evaluates the row's side first, which shows if both can throw.
        var (left, right, symbol) = (code.At(binary.Left), code.At(binary.Right), binary.OperatorToken.Text);
        return right.IsOfRecordAlone() ? $"({Input("Compare", right, type, Write(left) + ", ")} {symbol} 0)"
            : left.IsOfRecordAlone() && (left.IsSafe() || right.IsSafe()) ? $"(0 {symbol} {Input("Compare", left, type, Write(right) + ", ")})"
            : null;
    }

    private string? Lookup(Written code)
    {
        if (code is not { Arguments: [var key, ..] arguments, Receiver: { } receiver })
        {
            return null;
        }

        if (code.IsCallOf("System.Collections.Immutable", "ImmutableHashSet`1", "Contains") && receiver.Type!.Argument(0) is var item && item.IsKey() && receiver.Path() is { } set)
        {
            return $"s.Contains<{context.Name(item)}>({Slot(set)}, static v => {set}, {Write(key)})";
        }

        var method = code.Symbol?.ContainingType.IsTable() == true ? code.Symbol.Name : null;
        if (method is not ("ContainsKey" or "TryGetValue" or WellKnownMemberNames.Indexer) || receiver is not { Type: { } table } || receiver.Path() is not { } path
            || !table.Argument(0).IsKey() || (table.Argument(0).HasObjectInside() && !key.IsStored()) || !arguments.Skip(1).All(IsNewVariable))
        {
            return null;
        }

        var (name, readsRow) = (context.NewName("key"), method == "ContainsKey" ? "false" : "true");
        var found = $"s.Lookup<{TableTypes(table)}>({Slot($"{path} {readsRow}")}, static v => {path}, {readsRow}, {Write(key)}, out var {name})";
        return method == WellKnownMemberNames.Indexer ? $"{found}[{name}]" : $"{found}.{method}({Code.List([name, .. arguments.Skip(1).Select(row => "out " + Write(row))])})";
    }

    /// <summary>Puts a helper's body in its place. If that cannot be done, the helper is called, and a row that calls it depends on all that it is given.</summary>
    private string? Inlined(Written code)
    {
        if (Call.Of(code) is not { } call)
        {
            return null;
        }

        try
        {
            var arguments = Code.List(call.Passed.Select(passed => Moved(passed.Argument)));
            var types = Code.List([.. call.Passed.Select(passed => context.Name(passed.Parameter.Type)), context.Name(call.Result)]);
            RuleContext.Require(call.Passed.Count <= 16);
            return call.IsExpression ? InPlaceOf(code, call.Body)
                : $"new global::System.Func<{types}>(({Code.List(call.Passed.Select(static passed => passed.Parameter.Name))}) => {Moved(call.Body)})({arguments})";
        }
        catch (NotRewritableException)
        {
            return null;
        }
    }

    private string TableTypes(ITypeSymbol table) => $"{context.Name(table.Argument(0))}, {context.Name(table.Argument(1))}";

    private string Slot(string code) =>
        (_slots.TryGetValue((code, _isChecked), out var slot) ? slot : _slots[(code, _isChecked)] = _slots.Count).ToString(System.Globalization.CultureInfo.InvariantCulture);

    private static string With(ref bool setting, bool value, Func<string> write)
    {
        var outer = setting;
        setting = value;
        try
        {
            return write();
        }
        finally
        {
            setting = outer;
        }
    }
}
