using Joinery.Analyzer.Translation;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Joinery.Analyzer.Replay;

/// <summary>The statements of one replay, and how they name types, members and variables. Members that are out of reach go through reflection.</summary>
/// <param name="type">The replay stands beside this type.</param>
/// <param name="compilation">The project.</param>
internal sealed class Script(INamedTypeSymbol type, Compilation compilation)
{
    private const string AnyInstance = "global::System.Reflection.BindingFlags.Instance | global::System.Reflection.BindingFlags.Public | global::System.Reflection.BindingFlags.NonPublic";

    private static readonly SymbolDisplayFormat Format = SymbolDisplayFormat.FullyQualifiedFormat.AddMiscellaneousOptions(SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier);

    private static readonly string[] CallHelper =
    [
        "// Reads or calls a member that is not accessible from here.",
        "static T Call<T>(object owner, string member, params object[] arguments)",
        "{",
        $"    var instance = {AnyInstance};",
        "    var method = owner.GetType().GetProperty(member, instance)?.GetMethod ?? owner.GetType().GetMethod(member, instance, global::System.Type.GetTypeArray(arguments));",
        "    return (T)method!.Invoke(owner, arguments)!;",
        "}",
    ];

    private static readonly string[] WithHelper =
    [
        "// A 'with' expression for a member that cannot be set from here.",
        "static T With<T, TMember>(T record, string member, TMember value)",
        "{",
        $"    var instance = {AnyInstance};",
        "    var copy = typeof(object).GetMethod(nameof(MemberwiseClone), instance)!.Invoke(record, null);",
        "    typeof(T).GetField($\"<{member}>k__BackingField\", instance)!.SetValue(copy, value);",
        "    return (T)copy!;",
        "}",
    ];

    private readonly List<string> lines = [];
    private readonly List<string[]> helpers = [];
    private readonly HashSet<string> variables = [];
    private readonly HashSet<string> parameters = [];

    public bool IsAsync { get; private set; }

    public IEnumerable<string> Lines => lines.Concat(helpers.SelectMany(helper => helper.Prepend(string.Empty)));

    public static string Identifier(string name) => SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name : "@" + name;

    public static string Literal(string text) => SymbolDisplay.FormatLiteral(text, quote: true);

    public void Line(string line) => lines.Add(line);

    public void Await(string call)
    {
        IsAsync = true;
        Line($"await {call};");
    }

    public void Paragraph(string comment)
    {
        lines.AddRange(lines.Count > 0 ? [string.Empty] : []);
        Line("// " + comment);
    }

    /// <summary>Declares a variable and gives its name.</summary>
    public string Let(string name, string value)
    {
        variables.Add(name);
        Line($"var {name} = {value};");
        return name;
    }

    /// <summary>A lambda whose parameter is named after its type, and hides no other name.</summary>
    public string Lambda(ITypeSymbol parameter, Func<string, string> body)
    {
        var stem = parameter.IsModel() ? char.ToLowerInvariant(parameter.Name[0]) + parameter.Name.Substring(1) : "item";
        var name = Enumerable.Range(1, int.MaxValue - 1).Select(number => number == 1 ? stem : FormattableString.Invariant($"{stem}{number}"))
            .First(candidate => SyntaxFacts.GetContextualKeywordKind(candidate) != SyntaxKind.AwaitKeyword && !variables.Contains(candidate) && parameters.Add(candidate));
        var text = $"{Identifier(name)} => {body(Identifier(name))}";
        parameters.Remove(name);
        return text;
    }

    // A library's symbols come from its export, which is another compilation, so this one cannot be asked about them.
    public bool CanUse(ISymbol? symbol) => symbol switch
    {
        null => false,
        INamedTypeSymbol { IsDefinition: false } named => named.TypeArguments.All(CanUse) && CanUse(named.OriginalDefinition),
        ITypeParameterSymbol => true,
        _ when symbol.ContainingAssembly.Is(compilation.Assembly) => compilation.IsSymbolAccessibleWithin(symbol.OriginalDefinition, (ISymbol?)type.ContainingType ?? compilation.Assembly),
        _ => symbol.DeclaredAccessibility == Accessibility.Public && (symbol.ContainingType is null || CanUse(symbol.ContainingType)),
    };

    /// <exception cref="NotSupportedException">The type is private to another.</exception>
    public string Name(ITypeSymbol named) => CanUse(named) ? named.ToDisplayString(Format) : throw new NotSupportedException($"'{named.Name}' is not accessible beside '{type.Name}'");

    /// <summary>Reads a property or calls a method.</summary>
    public string Use(string owner, ISymbol member, params string[] arguments) => CanUse((member as IPropertySymbol)?.GetMethod ?? member) && SyntaxFacts.IsValidIdentifier(member.Name)
        ? $"{owner}.{Identifier(member.Name)}{(member is IMethodSymbol ? $"({string.Join(", ", arguments)})" : string.Empty)}"
        : Helped(CallHelper, $"Call<{Name(member.ValueType())}>({string.Join(", ", [owner, Literal(member.Name), .. arguments])})");

    public bool CanSet(ISymbol member) => CanUse((member as IPropertySymbol)?.SetMethod);

    /// <summary>A copy of a record with some members changed.</summary>
    public string With(string record, IReadOnlyList<(ISymbol Member, string Value)> changes)
    {
        record = changes.Where(change => !CanSet(change.Member)).Aggregate(record, (copy, change) => Helped(
            WithHelper, $"With<{Name(change.Member.ContainingType)}, {Name(change.Member.ValueType())}>({copy}, {Literal(change.Member.Name)}, {change.Value})"));
        return Assignments(changes.Where(change => CanSet(change.Member))) is { Length: > 0 } assignments ? $"{record} with{assignments}" : record;
    }

    public static string Assignments(IEnumerable<(ISymbol Member, string Value)> changes) =>
        string.Join(", ", changes.Select(change => $"{Identifier(change.Member.Name)} = {change.Value}")) is { Length: > 0 } list ? $" {{ {list} }}" : string.Empty;

    /// <summary>Ends the replay with an exception if the condition holds.</summary>
    /// <param name="condition">What is wrong.</param>
    /// <param name="message">An expression.</param>
    public void FailIf(string condition, string message) =>
        lines.AddRange([$"if ({condition})", "{", $"    throw new global::System.InvalidOperationException({message});", "}"]);

    /// <summary>Adds a local function, once, and gives the call.</summary>
    public string Helped(string[] helper, string call)
    {
        helpers.AddRange(helpers.Contains(helper) ? [] : [helper]);
        return call;
    }
}
