using System.Numerics;
using System.Text;
using Joinery.Prover.Terms;

namespace Joinery.Prover.Solving.SmtLib;

/// <summary>A query in SMT-LIB. Symbols are numbered in order of use, so their names never reach the solver.</summary>
internal sealed class SmtScript
{
    // Z3's default strategies switch on wall-clock time, which would let the machine's load decide a verdict.
    private const string Strategy = "(then simplify propagate-values solve-eqs smt)";

    private readonly StringBuilder text = new();
    private readonly Dictionary<Function, string> names = [];
    private readonly Dictionary<string, Term> constants = [];
    private readonly NumberLayout layout;

    /// <exception cref="ArgumentException">An assertion is not a closed formula that the solver can read.</exception>
    public SmtScript(Query query)
    {
        var parts = Term.PartsOf(query.Assertions);
        if (query.Assertions.Any(term => term.Sort != Sort.Bool || term.FreeVariables.Count > 0) || parts.Any(term => term.Op is Op.Sum or Op.Best))
        {
            throw new ArgumentException("Each assertion must be a formula with no free variable, Sum or Best.", nameof(query));
        }

        layout = new(parts);
        WriteOptions(query, parts.Any(term => term.Op == Op.Forall));
        foreach (var standIn in parts.Where(term => layout.Of(term) is IntegerSyntax).Select(IntegerSyntax.StandIn).OfType<string>().Distinct())
        {
            Line($"(declare-fun {standIn} (Int Int) Int)");
        }

        var functions = parts.Where(term => term.Op == Op.Apply).GroupBy(Function.Of).ToList();
        foreach (var applications in functions)
        {
            Declare(applications.Key, applications.First());
        }

        var formulas = new FormulaWriter(layout, names, text.Append("(assert "));
        string[] facts = [.. query.Assertions.Select(formulas.Name), .. functions.SelectMany(applications => RangeFacts(applications, formulas))];
        formulas.Close($"(and true {string.Join(" ", facts)})");
        Line(")");
        Line($"(check-sat-using {Strategy})");
        Check = text.ToString();
    }

    /// <summary>Commands whose only output is <c>sat</c>, <c>unsat</c> or <c>unknown</c>.</summary>
    public string Check { get; }

    /// <summary>The command that asks for a model, or null if no symbol could have a value in it.</summary>
    public string? GetValues => constants.Count == 0 ? null : $"(get-value ({string.Join(" ", constants.Keys)}))\n";

    /// <summary>Reads the reply to <see cref="GetValues"/>; null unless it gives each symbol a value.</summary>
    public IReadOnlyDictionary<Symbol, BigInteger>? ReadValues(string reply) =>
        ValueReader.Read(reply) is { } values && constants.Keys.All(values.ContainsKey)
            ? constants.ToDictionary(
                constant => constant.Value.Symbol!,
                constant => layout.Of(constant.Value) is BitVectorSyntax bits ? bits.Signed(values[constant.Key]) : values[constant.Key])
            : null;

    private void WriteOptions(Query query, bool hasQuantifiers)
    {
        // Z3 reads a limit of zero as no limit, and its automatic configuration would turn MBQI back on.
        Line($"(set-option :rlimit {NumberSyntax.Digits(Math.Min(Math.Max(query.Budget, 1), uint.MaxValue))})");
        Line("(set-option :smt.random_seed 1)");
        Line("(set-option :smt.auto_config false)");
        Line($"(set-option :smt.mbqi {(query.Instantiation == Instantiation.Models ? "true" : "false")})");

        // Splitting along the formula's structure keeps instances near the goal, and the older arithmetic shares equalities sooner.
        // Options outlive a query in a plain z3, so both cases set them.
        var followsPatterns = hasQuantifiers && query.Instantiation != Instantiation.Models;
        Line($"(set-option :smt.case_split {(followsPatterns ? "3" : "1")})");
        Line($"(set-option :smt.relevancy {(query.Instantiation == Instantiation.AllTerms ? "1" : "2")})");
        Line($"(set-option :smt.arith.solver {(followsPatterns ? "2" : "6")})");
    }

    private void Declare(Function function, Term application)
    {
        var name = $"s{NumberSyntax.Digits(names.Count)}";
        names.Add(function, name);
        if (application.Arguments.Count == 0)
        {
            constants.Add(name, application);
        }

        Line($"(declare-fun {name} ({string.Join(" ", ArgumentSorts(application))}) {(application.Sort == Sort.Bool ? "Bool" : layout.Of(application).SortName)})");
    }

    private IEnumerable<string> ArgumentSorts(Term application) => application.Arguments.Select((argument, position) =>
        argument.Sort == Sort.Bool ? "Bool" : layout.OfArgument(application, position).SortName);

    // Ground instances keep a query free of quantifiers; an axiom is needed only where a function meets a variable.
    private IEnumerable<string> RangeFacts(IGrouping<Function, Term> applications, FormulaWriter formulas)
    {
        var sample = applications.First();
        if (sample.Sort == Sort.Bool)
        {
            return [];
        }

        string? InRange(string number) => layout.Of(sample).Within(number, applications.Key.Symbol.Range);
        if (applications.All(application => application.FreeVariables.Count == 0))
        {
            return applications.Select(application => InRange(formulas.Name(application))).OfType<string>();
        }

        var parameters = ArgumentSorts(sample).Select((sort, position) => (Name: $"p{NumberSyntax.Digits(position)}", Sort: sort)).ToList();
        var call = $"({names[applications.Key]} {string.Join(" ", parameters.Select(parameter => parameter.Name))})";
        return InRange(call) is { } fact
            ? [$"(forall ({string.Join(" ", parameters.Select(parameter => $"({parameter.Name} {parameter.Sort})"))}) (! {fact} :pattern ({call})))"]
            : [];
    }

    private void Line(string line) => text.Append(line).Append('\n');
}
