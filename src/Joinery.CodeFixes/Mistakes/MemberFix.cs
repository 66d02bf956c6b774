using System.Collections.Immutable;
using System.Composition;
using Joinery.CodeFixes.Editing;
using Joinery.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Joinery.CodeFixes.Mistakes;

/// <summary>Gives a member one of the policies or types that its diagnostic lists.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(MemberFix))]
[Shared]
public sealed class MemberFix : MistakeFix
{
    public override ImmutableArray<string> FixableDiagnosticIds => ["JOIN007", "JOIN009", "JOIN010"];

    private protected override IEnumerable<Remedy> Remedies(Diagnostic mistake, SyntaxNode place, SemanticModel model, CancellationToken cancellation) =>
        place.Member() is { } member && member.DeclaredType() is not null
            ? MemberChange.Of(mistake).Select(change => new Remedy(change.Title, nameof(MemberFix) + change.Attribute, Edits(change, member, place as AttributeSyntax, model)))
            : [];

    private static IEnumerable<Edit> Edits(MemberChange change, SyntaxNode member, AttributeSyntax? misfit, SemanticModel model)
    {
        foreach (var edit in change.Type.Length > 0 ? Retyping(member, SyntaxFactory.ParseTypeName(change.Type), model) : [])
        {
            yield return edit;
        }

        if (change.Attribute.Length > 0)
        {
            var list = Imports.AttributeList(change.Attribute);
            yield return misfit is null ? new(member, current => current.WithAttribute(list)) : new(misfit, _ => list.Attributes[0].WithTriviaFrom(misfit).WithFullNames());
        }
    }

    // A positional member that is declared again has its type twice, and its first value is the parameter.
    private static IEnumerable<Edit> Retyping(SyntaxNode member, TypeSyntax type, SemanticModel model)
    {
        var owner = member.FirstAncestorOrSelf<TypeDeclarationSyntax>()!;
        var declarations = owner.Members.Concat<SyntaxNode>(owner.ParameterList?.Parameters ?? []).Where(other => NameOf(other) == NameOf(member)).ToList();
        foreach (var old in declarations.Select(MemberEdits.DeclaredType).OfType<TypeSyntax>())
        {
            yield return new(old, _ => type.WithTriviaFrom(old).WithFullNames());
        }

        if (declarations is [PropertyDeclarationSyntax property] && FirstValues.Convert(property, type, model) is { } value)
        {
            yield return Edit.Of(property, current => current.WithFirstValue(value.WithFullNames()));
        }
    }

    private static string? NameOf(SyntaxNode member) => ((member as ParameterSyntax)?.Identifier ?? (member as PropertyDeclarationSyntax)?.Identifier)?.ValueText;
}
