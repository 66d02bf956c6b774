using System.Runtime.CompilerServices;
using Joinery.Generator.Exporting;
using Joinery.Generator.Reading;
using Microsoft.CodeAnalysis;

namespace Joinery.Generator.Importing;

/// <summary>
/// The exports that a compilation can use. They are read from the attribute even where an editor has the library's
/// whole source, so that it gives the verdicts of a build. Thread-safe.
/// </summary>
public sealed class Libraries
{
    private static readonly ConditionalWeakTable<Compilation, Libraries> ByCompilation = new();

    // Each edit makes a new compilation, but the compiler keeps the symbols of its references.
    private static readonly ConditionalWeakTable<IAssemblySymbol, StrongBox<Import?>> Latest = new();

    private readonly Dictionary<ISymbol, Import> _imports = new(SymbolEqualityComparer.Default);

    // The compiler makes other symbols of an assembly for a friend of it, so an export may not have its user's.
    private readonly Dictionary<ISymbol, IAssemblySymbol> _doubles = new(SymbolEqualityComparer.Default);

    private Libraries()
    {
    }

    /// <summary>Whether there are none, as in most projects.</summary>
    public bool IsEmpty => _imports.Count == 0 && _doubles.Count == 0;

    /// <summary>Those of the compilation's references.</summary>
    public static Libraries Of(Compilation compilation) => ByCompilation.GetValue(compilation, static user =>
    {
        var libraries = new Libraries();
        foreach (var assembly in user.SourceModule.ReferencedAssemblySymbols)
        {
            libraries.Link(assembly, user);
        }

        return libraries;
    });

    /// <summary>Why the assembly's export cannot be used, as the rest of a sentence about it. Null if it can, or if there is none.</summary>
    public string? ProblemWith(IAssemblySymbol assembly) => _imports.TryGetValue(Original(assembly), out var import) ? import.Problem : null;

    internal Library? Find(IAssemblySymbol? assembly) => assembly is not null && _imports.TryGetValue(Original(assembly), out var import) ? import.Library : null;

    /// <summary>The user's own symbol for an assembly that an export references.</summary>
    internal IAssemblySymbol Original(IAssemblySymbol assembly) => _doubles.TryGetValue(assembly, out var original) ? original : assembly;

    // The compiler shares a reference's symbols between two compilations only if all that it refers to is the same in both.
    private static List<IAssemblySymbol> Dependencies(IAssemblySymbol library, Export export, Compilation user)
    {
        var seen = new HashSet<ISymbol>(SymbolEqualityComparer.Default) { library };
        var found = user.SourceModule.ReferencedAssemblySymbols.Where(assembly => export.References.Contains(assembly.Name)).Append(user.ObjectType.ContainingAssembly).Where(seen.Add).ToList();
        for (var index = 0; index < found.Count; index++)
        {
            found.AddRange(found[index].Modules.SelectMany(static module => module.ReferencedAssemblySymbols).Where(seen.Add));
        }

        return found.FindAll(assembly => user.GetMetadataReference(assembly) is not null);
    }

    private static Import Compile(IAssemblySymbol assembly, Export export, List<IAssemblySymbol> dependencies, Libraries inner, Compilation user)
    {
        var references = dependencies.ConvertAll(dependency => user.GetMetadataReference(dependency)!.WithAliases([]));
        var library = new Library(assembly, export, references, user.Options);
        foreach (var (original, reference) in dependencies.Zip(references, static (original, reference) => (original, reference)))
        {
            if (library.Compilation.GetAssemblyOrModuleSymbol(reference) is IAssemblySymbol seen && !seen.Is(original))
            {
                inner._doubles[seen] = original;
            }
        }

        ByCompilation.Add(library.Compilation, inner);
        return new(library, null) { Export = export, Dependencies = dependencies };
    }

    private void Add(IAssemblySymbol assembly, Import import)
    {
        _imports[assembly] = import;
        foreach (var pair in import.Library is { } library ? Of(library.Compilation)._doubles : [])
        {
            _doubles[pair.Key] = pair.Value;
        }
    }

    private void Link(IAssemblySymbol assembly, Compilation user)
    {
        var usesJoinery = assembly.Modules.SelectMany(static module => module.ReferencedAssemblies).Any(static identity => identity.Name == "Joinery");
        if (_imports.ContainsKey(assembly) || !usesJoinery || ExportFormat.Find(assembly) is not { } attribute)
        {
            return;
        }

        var latest = Latest.GetOrCreateValue(assembly);
        var known = latest.Value;
        var (export, problem) = known?.Export is { } same ? (same, null) : ExportFormat.Read(attribute, assembly.Name);
        _imports[assembly] = new(null, problem ?? "refers to itself through another library");
        if (export is null)
        {
            return;
        }

        var (dependencies, inner) = (Dependencies(assembly, export, user), new Libraries());
        foreach (var dependency in dependencies)
        {
            Link(dependency, user);
            if (_imports.TryGetValue(dependency, out var import))
            {
                inner.Add(dependency, import);
            }
        }

        var isCurrent = known?.Library is { } library && known.Dependencies.SequenceEqual(dependencies, SymbolEqualityComparer.Default)
            && dependencies.TrueForAll(dependency => Of(library.Compilation).Find(dependency) == Find(dependency));
        Add(assembly, latest.Value = isCurrent ? known! : Compile(assembly, export, dependencies, inner, user));
    }

    private sealed record Import(Library? Library, string? Problem)
    {
        public Export? Export { get; init; }

        public IReadOnlyList<IAssemblySymbol> Dependencies { get; init; } = [];
    }
}
