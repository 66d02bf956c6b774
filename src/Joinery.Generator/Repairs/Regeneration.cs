using Joinery.Generator.Emitting;
using Joinery.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace Joinery.Generator.Repairs;

/// <summary>Gives what the next build would compile after an edit, so that a repair is proved of the code that will run.</summary>
public static class Regeneration
{
    /// <summary>The edited compilation with new generated code for the type and all that it holds. Null if an edit is a mistake, or changes none of that code.</summary>
    public static Compilation? After(IEnumerable<AttributeEdit> edits, INamedTypeSymbol type, Compilation compilation, CancellationToken token)
    {
        if (AttributeEdit.Changes(edits, compilation, token) is not { } changes)
        {
            return null;
        }

        var edited = changes.Aggregate(compilation, (all, file) => all.ReplaceSyntaxTree(file.Key, file.Key.WithChangedText(file.Key.GetText(token).WithChanges(file))));
        var own = Inspection.Of(Counterpart(type, edited), edited, token);
        if (!own.IsWellFormed)
        {
            return null;
        }

        var result = edited;
        foreach (var held in own.Types.Where(held => held.ContainingAssembly.Is(edited.Assembly)))
        {
            var model = (held.Is(own.Types[0]) ? own : Inspection.Of(held, edited, token)).Model!;
            var (name, text) = (SourceFile.Name(model.Header), SourceFile.Write(model));
            var old = held.DeclaringSyntaxReferences.Select(static part => part.SyntaxTree).First(tree => tree.FilePath.EndsWith(name, StringComparison.Ordinal));
            result = old.ToString() == text ? result : result.ReplaceSyntaxTree(old, old.WithChangedText(SourceText.From(text)));
        }

        return result == edited ? null : result;
    }

    /// <summary>The same type in an edited compilation.</summary>
    public static INamedTypeSymbol Counterpart(INamedTypeSymbol type, Compilation edited) => edited.Assembly.GetTypeByMetadataName(TypeReader.Header(type).MetadataName)!;
}
