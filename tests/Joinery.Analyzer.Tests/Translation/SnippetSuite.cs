using System.Numerics;
using System.Reflection;
using System.Text.RegularExpressions;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Joinery.Analyzer.Tests.Translation;

/// <summary>
/// Holds the translator equal to compiled C#. A snippet is an expression or a block over the variables of
/// <see cref="Prelude"/>. One that starts with '?' may be left undecided on some inputs, but must never be wrong.
/// </summary>
internal sealed class SnippetSuite
{
    private readonly List<string> snippets;
    private readonly TestCompilation code;
    private readonly Assembly assembly;

    public SnippetSuite(IEnumerable<string> snippets, bool checkOverflow = false)
    {
        this.snippets = [.. snippets];

        // A first compilation finds each snippet's type, as that of a lambda.
        var probe = new TestCompilation([Class((snippet, i) => $"static void F{i}({Parameters(snippet)}) {{ var probe = () => {snippet}; }}"), Prelude.Declarations]);
        var tree = probe.Compilation.SyntaxTrees[0];
        var model = probe.Compilation.GetSemanticModel(tree);
        var format = SymbolDisplayFormat.FullyQualifiedFormat.AddMiscellaneousOptions(SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier);
        var types = tree.GetRoot().DescendantNodes().OfType<VariableDeclaratorSyntax>().Where(variable => variable.Identifier.Text == "probe")
            .Select(variable => ((IMethodSymbol)model.GetSymbolInfo(variable.Initializer!.Value).Symbol!).ReturnType.ToDisplayString(format)).ToList();

        code = new([Class((snippet, i) => $"public static {types[i]} F{i}({Parameters(snippet)}) {(snippet[0] == '{' ? snippet : $"=> {snippet};")}"), Prelude.Declarations], checkOverflow);
        assembly = code.Load();
    }

    public static string Parameters(string snippet) =>
        string.Join(", ", Prelude.Variables.Where(variable => Regex.IsMatch(snippet, $@"(?<![\w""']|[^.]\.){variable.Name}\b")).Select(variable => $"{variable.Type} {variable.Name}"));

    public void Check(string snippet, int runs)
    {
        var name = $"F{snippets.IndexOf(snippet)}";
        var (symbol, compiled) = ((IMethodSymbol)code.Member("Snippets", name), assembly.GetType("Snippets")!.GetMethod(name)!);
        var (samples, function) = (new Samples(seed: 7), code.Translator.Function(symbol));
        var annotations = compiled.GetParameters().Select(new NullabilityInfoContext().Create).ToList();
        Assert.Empty(code.RunOnUnknowns(symbol).Throws.FreeVariables);

        var decided = 0;
        for (var run = 0; run < (annotations.Count == 0 ? 1 : runs); run++)
        {
            object?[] inputs = [.. compiled.GetParameters().Select(parameter => samples.Of(parameter.ParameterType, annotations[parameter.Position]))];
            var (expected, threw) = Run(compiled, inputs);
            foreach (var isSymbolic in new[] { false, true })
            {
                var model = new Dictionary<Symbol, BigInteger>();
                var outcome = function.Invoke([.. symbol.Parameters.Select(parameter =>
                    ValueConverter.ToValue(inputs[parameter.Ordinal], code.Shapes.Of(parameter.Type), isSymbolic ? (constant, range) => Unknown(model, constant, range) : null))]);
                var interpreter = new Interpreter(model);
                var throws = interpreter.Evaluate(outcome.Throws.Is(threw));
                var agrees = threw ? 1 : interpreter.Evaluate(Value.Equal(outcome.Value, ValueConverter.ToValue(expected, code.Shapes.Of(symbol.ReturnType))));
                decided += throws is null || agrees is null ? 0 : 1;
                if (throws == 0 || agrees == 0 || (snippet[0] != '?' && (throws is null || agrees is null)))
                {
                    Assert.Fail($"{snippet} on {(isSymbolic ? "symbolic" : "constant")} ({string.Join("; ", inputs.Select(Show))}) {(threw ? "throws" : "gives " + Show(expected))}. Throws agrees: {throws}. Value agrees: {agrees}.");
                }
            }
        }

        Assert.True(decided > 0, $"{snippet} is never decided.");
    }

    private static string Show(object? real) => real is System.Collections.IEnumerable items and not string ? $"[{string.Join(", ", items.Cast<object?>().Select(Show))}]" : $"{real ?? "null"}";

    private static Term Unknown(Dictionary<Symbol, BigInteger> model, Term constant, Interval range)
    {
        // Every third has no range, like an item under a quantifier.
        var unknown = new Symbol($"x{model.Count}", constant.Sort, model.Count % 3 == 2 ? default : range);
        model[unknown] = constant.Number;
        return Term.Apply(unknown);
    }

    private static (object? Result, bool Threw) Run(MethodInfo method, object?[] inputs)
    {
        try
        {
            return (method.Invoke(null, inputs), false);
        }
        catch (TargetInvocationException)
        {
            return (null, true);
        }
    }

    private string Class(Func<string, int, string> method) => $"public static class Snippets {{\n{string.Join('\n', snippets.Select((snippet, i) => method(snippet.TrimStart('?', ' '), i)))}\n}}";
}
