using Joinery.Generator.Importing;
using Microsoft.CodeAnalysis;

namespace Joinery.Generator.Reading;

/// <summary>What reading one marked type turns up, besides its model.</summary>
internal sealed class Findings(INamedTypeSymbol owner, Compilation compilation, CancellationToken token)
{
    public INamedTypeSymbol Owner => owner;

    /// <summary>The one that declares the owner: the user's, or a library's export.</summary>
    public Compilation Compilation { get; } = Library.Declaring(owner)?.Compilation ?? compilation;

    public CancellationToken Token => token;

    public List<Diagnostic> Mistakes { get; } = [];

    /// <summary>The marked types whose generated code this type's code calls.</summary>
    public List<INamedTypeSymbol> Held { get; } = [];

    /// <summary>The types and stored members that the model was read from.</summary>
    public List<ISymbol> Sources { get; } = [];

    /// <summary>The names of the types that the compiler could not find.</summary>
    public List<string> Unresolved { get; } = [];

    public bool IsClean { get; private set; } = true;

    public void Report(DiagnosticDescriptor mistake, Location location, params object[] arguments)
    {
        Mistakes.Add(Diagnostic.Create(mistake, location, arguments));
        IsClean = false;
    }

    /// <summary>Gives up over a fault that is reported elsewhere: by the compiler, or at another type.</summary>
    public void GiveUp() => IsClean = false;

    /// <summary>Gives up if the type, or one of its type arguments, is unknown.</summary>
    public bool Resolves(ITypeSymbol type)
    {
        if (type.UnresolvedPart() is not { } unknown)
        {
            return true;
        }

        Unresolved.Add(unknown.Name);
        GiveUp();
        return false;
    }
}
