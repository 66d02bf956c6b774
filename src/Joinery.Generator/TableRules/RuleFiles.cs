using System.Collections.Immutable;
using Joinery.Generator.Emitting;
using Joinery.Generator.Model;
using Joinery.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Joinery.Generator.TableRules;

/// <summary>Adds a <see cref="RuleFile"/> to each record that has a rule over a table, or holds a record that does.</summary>
internal static class RuleFiles
{
    public static void Register(IncrementalGeneratorInitializationContext context, IncrementalValuesProvider<TypeModel?> models)
    {
        // A rule can call any code, so it is read from each new compilation. A host that only needs declarations skips all of this.
        var files = models.Select(static (model, _) => model as RecordModel)
            .Where(static record => record?.States.Any(static state => state is TableStateModel or NestedStateModel { HasTables: true }) == true)
            .Collect()
            .Combine(context.CompilationProvider)
            .SelectMany(static (input, token) => Read(input.Left!, input.Right, token));
        context.RegisterImplementationSourceOutput(files, static (output, file) => output.AddSource(file.Name, file.Write()));
    }

    /// <summary>The rules in a record's file that would be rewritten otherwise in the finished compilation, each with the methods that it reaches there.</summary>
    public static IEnumerable<(ISymbol Invariant, IEnumerable<ISymbol> Reached)> Outdated(INamedTypeSymbol type, SyntaxTree file, Compilation compilation, CancellationToken token)
    {
        var context = new RuleContext(type, compilation, [], token);
        var written = RuleFile.RulesIn(file, token).ToLookup(static rule => rule.Label, static rule => rule.Code);
        foreach (var (invariant, label, rule) in InvariantsOf(type))
        {
            if (written.Contains(label) && !written[label].Contains(Rewrite(rule, context)))
            {
                var walk = new Repeatability(new(type, compilation, [], token));
                walk.Holds(rule);
                yield return (invariant, walk.Reached);
            }
        }
    }

    private static ImmutableArray<RuleFile> Read(ImmutableArray<RecordModel> records, Compilation compilation, CancellationToken token)
    {
        Dictionary<SyntaxTree, SemanticModel> models = [];
        Dictionary<INamedTypeSymbol, RuleFile> files = new(SymbolEqualityComparer.Default);
        List<INamedTypeSymbol> types = [];
        foreach (var record in records)
        {
            if (compilation.Assembly.GetTypeByMetadataName(record.Header.MetadataName) is { } type && !files.ContainsKey(type))
            {
                types.Add(type);
                files[type] = new(record.Header, record.UsesObsoleteErrors, new(RulesOf(new(type, compilation, models, token))));
            }
        }

        DropFaults(files, compilation, token);
        return [.. types.Where(type => Holdings.Nested(type).Any(MayHaveRules)).Select(type => files[type])];

        bool MayHaveRules(INamedTypeSymbol type) => files.TryGetValue(type.OriginalDefinition, out var file) ? file.Rules.Count > 0 : Holdings.HasTable(type);
    }

    /// <summary>Compiles the rewritten rules, so that none can break the user's build. One compilation serves all, as each costs as much as the project has types.</summary>
    private static void DropFaults(Dictionary<INamedTypeSymbol, RuleFile> files, Compilation compilation, CancellationToken token)
    {
        var drafts = files.Where(static file => file.Value.Rules.Count > 0)
            .Select(file => (Type: file.Key, Tree: CSharpSyntaxTree.ParseText(file.Value.Write(), (CSharpParseOptions)file.Key.Place().SourceTree!.Options, cancellationToken: token)))
            .ToList();
        var trial = compilation.AddSyntaxTrees(drafts.Select(static draft => draft.Tree));
        foreach (var (type, tree) in drafts)
        {
            files[type] = files[type].WithoutFaults(trial.GetSemanticModel(tree), token);
        }
    }

    private static IEnumerable<(ISymbol Invariant, string Label, IMethodSymbol Rule)> InvariantsOf(INamedTypeSymbol type)
    {
        foreach (var member in type.GetMembers().Where(static member => member.Find(Attributes.Invariant) is not null))
        {
            if (((member as IPropertySymbol)?.GetMethod ?? member as IMethodSymbol) is { IsStatic: false, Parameters.IsEmpty: true } rule)
            {
                yield return (member, Code.Label(type.Name, member.Name), rule);
            }
        }
    }

    private static IEnumerable<(string Label, string Code)> RulesOf(RuleContext context)
    {
        foreach (var (_, label, rule) in InvariantsOf(context.Owner))
        {
            if (Rewrite(rule, context) is { } code)
            {
                yield return (label, code);
            }
        }
    }

    private static string? Rewrite(IMethodSymbol rule, RuleContext context) => Rewrite(rule, context, opensEveryHelper: true) ?? Rewrite(rule, context, opensEveryHelper: false);

    private static string? Rewrite(IMethodSymbol rule, RuleContext context, bool opensEveryHelper)
    {
        context.StartRule(opensEveryHelper);
        try
        {
            return Call.BodyOf(rule, context.Compilation) is { } body
                && RuleWriter.Rewrite(new(body, new(context, body, new TheRecord(context.Owner), 0))) is { } code
                && new Repeatability(context).Holds(rule) ? code : null;
        }
        catch (Exception error) when (error is not (OperationCanceledException or OutOfMemoryException))
        {
            // Whatever went wrong, the rule as written is right, and an exception would cost the project all its merge code.
            return null;
        }
    }
}
