using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Joinery.Generator.Exporting;
using Joinery.Generator.Slicing;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Joinery.Generator.Importing;

/// <summary>A library's export, compiled again so that its declarations and bodies can be read. Thread-safe.</summary>
public sealed class Library
{
    private static readonly ConditionalWeakTable<object, Library> ByTreeOrAssembly = new();

    private readonly Dictionary<SyntaxTree, ExportedFile> _files = [];
    private readonly ConcurrentDictionary<ISymbol, ISymbol?> _declarations = new(SymbolEqualityComparer.Default);
    private readonly ConcurrentDictionary<SyntaxNode, bool> _faithful = new();
    private readonly ConcurrentDictionary<SyntaxNode, bool> _faithfulStates = new();

    internal Library(IAssemblySymbol assembly, Export export, IEnumerable<MetadataReference> references, CompilationOptions user)
    {
        Assembly = assembly;
        var language = new CSharpParseOptions(export.Language, DocumentationMode.None);
        var trees = export.Files.Select((file, index) => CSharpSyntaxTree.ParseText(file.Text, language, FormattableString.Invariant($"{assembly.Name}-{index}.cs"))).ToList();

        // With the library's name and key it sees the internals that the library saw.
        Compilation = CSharpCompilation.Create(assembly.Name, trees, references, new(
            OutputKind.DynamicallyLinkedLibrary,
            checkOverflow: export.ChecksOverflow,
            allowUnsafe: true,
            cryptoPublicKey: assembly.Identity.PublicKey,
            delaySign: assembly.Identity.HasPublicKey,
            assemblyIdentityComparer: user.AssemblyIdentityComparer,
            metadataImportOptions: user.MetadataImportOptions));
        ByTreeOrAssembly.Add(Compilation.Assembly, this);
        foreach (var (tree, file) in trees.Zip(export.Files, static (tree, file) => (tree, file)))
        {
            _files[tree] = file;
            ByTreeOrAssembly.Add(tree, this);
        }
    }

    /// <summary>The library as its user references it.</summary>
    public IAssemblySymbol Assembly { get; }

    /// <summary>The exported source.</summary>
    public Compilation Compilation { get; }

    /// <summary>The library whose export declares the symbol, if one does.</summary>
    public static Library? Declaring(ISymbol symbol) => symbol.ContainingAssembly is { } assembly && ByTreeOrAssembly.TryGetValue(assembly, out var library) ? library : null;

    /// <summary>The library whose export has the file, if one does.</summary>
    public static Library? Holding(SyntaxTree? tree) => tree is not null && ByTreeOrAssembly.TryGetValue(tree, out var library) ? library : null;

    /// <summary>Whether the declaration around a node has its code, and each name in it means what it did in the library.</summary>
    public bool IsFaithful(SyntaxNode node, CancellationToken token) => _files[node.SyntaxTree] is var file && (file.IsGenerated || _faithful.GetOrAdd(
        node.FirstAncestorOrSelf<MemberDeclarationSyntax>()!,
        declaration =>
        {
            var code = new Part((MemberDeclarationSyntax)declaration, HasCode: true).OperationsIn(Compilation.GetSemanticModel(node.SyntaxTree), token);
            return file.Bindings.Contains(new(declaration.SpanStart, Binding.HashOf(code)));
        }));

    /// <summary>Whether an exported type still holds what its merge code was written for.</summary>
    internal bool HasSameState(INamedTypeSymbol marked) => marked.DeclaringSyntaxReferences[0].GetSyntax() is var declaration
        && _faithfulStates.GetOrAdd(declaration, _ => _files[declaration.SyntaxTree].Bindings.Contains(new(declaration.SpanStart, Binding.HashOfState(marked))));

    /// <summary>The exported declaration of one of the library's definitions. A member counts only if its code came with it.</summary>
    internal ISymbol? DeclarationOf(ISymbol definition) => _declarations.GetOrAdd(definition, Find);

    private ISymbol? Find(ISymbol definition)
    {
        if (definition is INamespaceSymbol space)
        {
            return space.IsGlobalNamespace ? Compilation.Assembly.GlobalNamespace
                : (DeclarationOf(space.ContainingNamespace) as INamespaceSymbol)?.GetNamespaceMembers().FirstOrDefault(other => other.Name == space.Name);
        }

        // The compiler groups extension blocks in its own way, so their members are looked for in all of them.
        var isExtension = definition is not INamedTypeSymbol && definition.ContainingType.IsExtension;
        var container = DeclarationOf(isExtension ? definition.ContainingType.ContainingType : definition.ContainingSymbol) as INamespaceOrTypeSymbol;
        IEnumerable<ISymbol> candidates = container is null ? []
            : isExtension ? container.GetTypeMembers().Where(static block => block.IsExtension).SelectMany(block => block.GetMembers(definition.Name))
            : container.GetMembers(definition.Name);
        var speller = new FactSpeller(isExact: false);
        return candidates.FirstOrDefault(candidate => candidate is { IsExtern: false } and not INamedTypeSymbol { IsFileLocal: true }
            && candidate.Kind == definition.Kind && candidate.IsStatic == definition.IsStatic && speller.Text(candidate) == speller.Text(definition));
    }
}
