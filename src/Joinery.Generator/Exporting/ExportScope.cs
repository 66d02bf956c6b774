using Joinery.Generator.Reading;
using Joinery.Generator.Slicing;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Joinery.Generator.Exporting;

/// <summary>Decides which of a library's declarations, attributes and using directives are exported.</summary>
internal sealed class ExportScope
{
    private static readonly HashSet<string> AttributeSpaces = ["Joinery", "System.Runtime.CompilerServices", "System.Runtime.InteropServices", "System.Diagnostics.CodeAnalysis"];
    private static readonly HashSet<string> OtherAttributes = ["Conditional", "Flags", "Key", "Obsolete", "ThreadStatic"];
    private static readonly HashSet<string> IdleAttributes = ["Experimental", Attributes.Exported, "SuppressMessage", "UnconditionalSuppressMessage"];

    private readonly Compilation _compilation;
    private readonly CancellationToken _token;
    private readonly bool _hasFriends;
    private readonly HashSet<ISymbol> _whole = new(SymbolEqualityComparer.Default);
    private readonly HashSet<SyntaxNode> _aliases = [];
    private readonly HashSet<string> _importable;

    /// <param name="compilation">The library.</param>
    /// <param name="marked">Its marked types, and what has [Exported].</param>
    /// <param name="token">Stops the search.</param>
    public ExportScope(Compilation compilation, IEnumerable<ISymbol> marked, CancellationToken token)
    {
        (_compilation, _token) = (compilation, token);
        _hasFriends = compilation.Assembly.HasAttribute("System.Runtime.CompilerServices", "InternalsVisibleToAttribute");
        Slice = new(symbol => IsOwn(symbol) ? symbol : null, tree => compilation.GetSemanticModel(tree), token);
        foreach (var root in marked.Where(IsVisible))
        {
            AddWhole(root is IMethodSymbol { AssociatedSymbol: { } property } ? property : root);
        }

        // Operations do not show every name that the source needs in order to compile again.
        for (var index = 0; index < Slice.Found.Count; index++)
        {
            AddNames(Slice.Found[index].Syntax, Slice.Found[index].Includes);
        }

        _importable = [.. Types.SelectMany(static type => new[] { type.ToDisplayString(), type.ContainingNamespace?.ToDisplayString() ?? "" })];
    }

    public Slice Slice { get; }

    /// <summary>The definitions of all the types that the export names, its own and others.</summary>
    public IEnumerable<INamedTypeSymbol> Types => Slice.Symbols.OfType<INamedTypeSymbol>().Concat(Slice.Foreign);

    /// <summary>Whether the attribute can change what code means.</summary>
    public bool Keeps(AttributeSyntax attribute) =>
        attribute.Parent?.Parent is not CompilationUnitSyntax
        && Slice.Model(attribute.SyntaxTree).GetTypeInfo(attribute, _token).Type is { TypeKind: TypeKind.Class } type
        && Attributes.WithoutSuffix(type.Name) is var name
        && type.ContainingNamespace.ToDisplayString() is var space
        && (AttributeSpaces.Contains(space) ? !IdleAttributes.Contains(name) : space.StartsWith("System", StringComparison.Ordinal) && OtherAttributes.Contains(name));

    /// <summary>Whether the export uses anything that the directive brings in.</summary>
    public bool Keeps(UsingDirectiveSyntax directive) => directive.Alias is not null
        ? _aliases.Contains(directive)
        : Slice.Model(directive.SyntaxTree).GetSymbolInfo(directive.NamespaceOrType, _token).Symbol is { } target && _importable.Contains(target.OriginalDefinition.ToDisplayString());

    private static bool MayBeRead(ISymbol member) => member is not (IEventSymbol or INamedTypeSymbol or IMethodSymbol { IsAsync: true } or IMethodSymbol { IsIterator: true }
        or IMethodSymbol { AssociatedSymbol: not null } or { Name: nameof(ToString) or nameof(GetHashCode) or "PrintMembers", IsStatic: false });

    private bool IsOwn(ISymbol symbol) => symbol.ContainingAssembly.Is(_compilation.Assembly);

    private bool IsVisible(ISymbol symbol) => (symbol.ContainingType is null || IsVisible(symbol.ContainingType)) && symbol switch
    {
        INamedTypeSymbol { IsFileLocal: true } => false,
        IMethodSymbol { ExplicitInterfaceImplementations.IsEmpty: false } or IPropertySymbol { ExplicitInterfaceImplementations.IsEmpty: false } => true,
        _ => symbol.DeclaredAccessibility is Accessibility.Public or Accessibility.Protected or Accessibility.ProtectedOrInternal
            || (_hasFriends && symbol.DeclaredAccessibility != Accessibility.Private),
    };

    // A rule in another project can use whatever it sees of a record, and of the values in it.
    private void AddWhole(ISymbol? symbol)
    {
        if (symbol is not INamedTypeSymbol type)
        {
            if (symbol is IMethodSymbol or IPropertySymbol or IFieldSymbol)
            {
                Slice.Add(symbol);
            }

            return;
        }

        type.TypeArguments.ToList().ForEach(AddWhole);
        type = type.OriginalDefinition;
        if (type.TypeKind == TypeKind.Error || !IsOwn(type) || !IsVisible(type) || !_whole.Add(type))
        {
            return;
        }

        Slice.Add(type, withCode: type.IsValueLike());
        var local = StoredMember.Of(type).Where(static member => member.IsLocal).Select(static member => member.Symbol).ToList();
        var held = type.IsValueLike() ? type.Storage(isStatic: false).Where(member => !local.Exists(member.Is)).SelectMany(MemberRoles.SignatureTypes) : [];
        var members = type.GetMembers().Where(member => !member.IsImplicitlyDeclared && IsVisible(member)
            && (MayBeRead(member) || member is INamedTypeSymbol { IsExtension: true }));
        members.Concat(held).Append(type.BaseType).ToList().ForEach(AddWhole);
    }

    private void AddNames(SyntaxNode root, Func<SyntaxNode, bool> includes)
    {
        var model = Slice.Model(root.SyntaxTree);
        var names = root.DescendantNodes(node => includes(node) && !Operations.EndsTheRun(node) && (node is not AttributeSyntax attribute || Keeps(attribute)));
        foreach (var name in names.OfType<SimpleNameSyntax>())
        {
            var found = model.GetSymbolInfo(name, _token);
            foreach (var symbol in found.CandidateSymbols.Append(found.Symbol).Where(static symbol => symbol is ITypeSymbol or IMethodSymbol or IPropertySymbol or IFieldSymbol or IEventSymbol))
            {
                Slice.Add(symbol!, withCode: false);
            }

            if (name is IdentifierNameSyntax && model.GetAliasInfo(name, _token)?.Syntax<UsingDirectiveSyntax>().FirstOrDefault() is { } alias && _aliases.Add(alias))
            {
                AddNames(alias, static node => node is not NameEqualsSyntax);
            }
        }
    }
}
