using System.Globalization;
using Joinery.Generator.Importing;
using Joinery.Generator.Reading;
using Microsoft.CodeAnalysis;

namespace Joinery.Generator.Rules;

/// <summary>The rules for holding a marked type of another project.</summary>
internal static class ImportRules
{
    /// <summary>Returns whether the type, already imported, has source here, and reports why if it has none.</summary>
    public static bool CheckExported(Findings findings, ITypeSymbol marked, Location place)
    {
        if (findings.Compilation.HasSourceOf(marked))
        {
            return true;
        }

        var assembly = marked.ContainingAssembly;
        var problem = Libraries.Of(findings.Compilation).ProblemWith(assembly) ?? "does not export it (build that project with Joinery's generator, and with the property JoineryExport set to true)";
        findings.Report(Mistakes.BadExport, place, marked.Name, assembly.Name, problem);
        return false;
    }

    /// <summary>A library's type has no diagnostics of its own here, so its holder reports what is wrong with it. Returns whether nothing is.</summary>
    /// <param name="holder">The findings of the type that holds it, at any depth.</param>
    /// <param name="held">Its own findings, still empty.</param>
    public static bool CheckHeld(Findings holder, Findings held, Library library)
    {
        var model = TypeReader.Read(held);
        var problem = held.Unresolved.FirstOrDefault() is { } missing ? $"uses '{missing}', which is not known here (reference the assembly that declares it)"
            : held.Mistakes.FirstOrDefault() is { } mistake ? $"exports it with a mistake ({mistake.Id}: {mistake.GetMessage(CultureInfo.InvariantCulture).TrimEnd('.')})"
            : !library.HasSameState(held.Owner) ? "was built against other versions of the types that it holds (build it again)"
            : model is null ? "exports it with a mistake"
            : null;
        if (problem is not null && !holder.Mistakes.Exists(static known => known.Id == Mistakes.BadExport.Id))
        {
            holder.Report(Mistakes.BadExport, holder.Owner.Place(), held.Owner.Name, library.Assembly.Name, problem);
        }

        return problem is null;
    }

    /// <summary>Whether generated code in the owner can use a member, which may be an exported one.</summary>
    public static bool CanUse(this Findings findings, ISymbol member) => member.ContainingAssembly.Is(findings.Compilation.Assembly)
        ? findings.Compilation.IsSymbolAccessibleWithin(member.OriginalDefinition, findings.Owner)
        : member.DeclaredAccessibility == Accessibility.Public || (member.IsReachable() && findings.SeesInternalsOf(member));

    public static bool SeesInternalsOf(this Findings findings, ISymbol symbol) => symbol.ContainingAssembly.Is(findings.Compilation.Assembly)
        || (Library.Declaring(symbol)?.Assembly ?? symbol.ContainingAssembly).GivesAccessTo(findings.Compilation.Assembly);
}
