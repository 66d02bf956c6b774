using Joinery.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace Joinery.Generator.Repairs;

/// <summary>A change at one attribute. It names no position, so it stays right while the lines around it move.</summary>
/// <param name="Target">The documentation id of the type or member.</param>
/// <param name="Position">Which of its attributes.</param>
/// <param name="Keeps">Whether that attribute stays.</param>
/// <param name="Added">Attributes to write there, with full names, or nothing.</param>
public sealed record AttributeEdit(string Target, int Position, bool Keeps, string Added)
{
    public static AttributeEdit Replacing(ISymbol target, AttributeData attribute, string added) => At(target, attribute, keeps: false, added);

    public static AttributeEdit Beside(ISymbol target, AttributeData attribute, string added) => At(target, attribute, keeps: true, added);

    /// <summary>The edits as changes of text, in order. Null if one is at an attribute that is not in this compilation's source.</summary>
    public static ILookup<SyntaxTree, TextChange>? Changes(IEnumerable<AttributeEdit> edits, Compilation compilation, CancellationToken token)
    {
        var places = edits.Select(edit => (Edit: edit, Syntax: edit.Find(compilation, token))).ToList();
        return places.Exists(place => place.Syntax is null) ? null
            : places.Select(place => (place.Syntax!.SyntaxTree, Change: place.Edit.Change(place.Syntax, token)))
                .OrderBy(place => place.Change.Span.Start).ToLookup(place => place.SyntaxTree, place => place.Change);
    }

    private static AttributeEdit At(ISymbol target, AttributeData attribute, bool keeps, string added) =>
        new(DocumentationCommentId.CreateDeclarationId(target)!, AttributesOf(target).ToList().IndexOf(attribute), keeps, added);

    private static IReadOnlyList<AttributeData> AttributesOf(ISymbol target) =>
        target is IPropertySymbol or IFieldSymbol && StoredMember.Of(target.ContainingType).FirstOrDefault(member => member.Symbol.Is(target)) is { } stored
            ? stored.Annotations
            : target.GetAttributes();

    private static TextSpan Removal(AttributeSyntax attribute, CancellationToken token)
    {
        var list = (AttributeListSyntax)attribute.Parent!;
        var index = list.Attributes.IndexOf(attribute);
        if (list.Attributes.Count > 1)
        {
            return index > 0 ? TextSpan.FromBounds(list.Attributes[index - 1].Span.End, attribute.Span.End) : TextSpan.FromBounds(attribute.SpanStart, list.Attributes[1].SpanStart);
        }

        var (text, end) = (list.SyntaxTree.GetText(token), list.Span.End);
        while (end < text.Length && char.IsWhiteSpace(text[end]))
        {
            end++;
        }

        return TextSpan.FromBounds(list.SpanStart, end);
    }

    private AttributeSyntax? Find(Compilation compilation, CancellationToken token) =>
        DocumentationCommentId.GetSymbolsForDeclarationId(Target, compilation).FirstOrDefault(symbol => symbol.ContainingAssembly.Is(compilation.Assembly)) is { } target
            ? AttributesOf(target).ElementAtOrDefault(Position)?.ApplicationSyntaxReference?.GetSyntax(token) as AttributeSyntax
            : null;

    private TextChange Change(AttributeSyntax attribute, CancellationToken token) =>
        Keeps ? new(new(attribute.Span.End, 0), ", " + Added) : new(Added.Length > 0 ? attribute.Span : Removal(attribute, token), Added);
}
