using System.Text;
using Joinery.Generator.Reading;
using Joinery.Generator.Slicing;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Joinery.Generator.Exporting;

/// <summary>
/// Writes one file's share of an export, without comments, inactive code or what is thrown.
/// A member whose body is left out becomes extern, so that it cannot be taken for an empty one.
/// </summary>
internal sealed class ExportPrinter(ExportScope scope, IReadOnlyList<Part> parts)
{
    private readonly HashSet<SyntaxNode> _holders = [.. parts.SelectMany(static part => part.Syntax.AncestorsAndSelf())];
    private readonly StringBuilder _text = new();
    private readonly List<Binding> _bindings = [];
    private readonly List<string> _nextHashes = [];
    private (bool Annotations, bool Warnings) _nullable;
    private SyntaxToken _last;

    public ExportedFile Print(CompilationUnitSyntax file)
    {
        PrintChildren(file, null);
        return new(_text.ToString(), IsGenerated: false, new(_bindings));
    }

    private static bool IsBody(SyntaxNode node) => Part.IsCode(node) && node is not EqualsValueClauseSyntax;

    private static string State(bool isEnabled) => isEnabled ? "enable" : "disable";

    private void PrintChildren(SyntaxNode node, Part? part)
    {
        var needsExtern = part is { HasCode: false } && node == part.Syntax && node.DescendantNodes(part.Includes).Any(IsBody);
        foreach (var child in node.ChildNodesAndTokens())
        {
            if (needsExtern && !child.IsKind(SyntaxKind.AttributeList))
            {
                Insert("extern");
                needsExtern = false;
            }

            if (child.AsNode() is { } inner)
            {
                Print(inner, part);
            }
            else if (!(part is { HasCode: false } && node is PropertyDeclarationSyntax or IndexerDeclarationSyntax && child.IsKind(SyntaxKind.SemicolonToken)))
            {
                Print(child.AsToken());
            }
        }
    }

    private void Print(SyntaxNode node, Part? part)
    {
        switch (node)
        {
            case MemberDeclarationSyntax when !_holders.Contains(node):
            case UsingDirectiveSyntax directive when !scope.Keeps(directive):
            case ExternAliasDirectiveSyntax:
                break;
            case MemberDeclarationSyntax:
                PrintDeclaration(node, scope.Slice.PartAt(node));
                break;
            case AttributeListSyntax list:
                foreach (var attribute in list.Attributes.Where(scope.Keeps))
                {
                    Insert(list.Target is null ? "[" : $"[{list.Target.Identifier.Text}:");
                    PrintChildren(attribute, part);
                    Insert("]");
                }

                break;
            case var _ when Operations.EndsTheRun(node):
                Insert(node is StatementSyntax ? "throw null;" : "throw null");
                break;
            case var _ when part?.Includes(node) == false:
                Insert(node is BlockSyntax ? ";" : node is ArrowExpressionClauseSyntax { Parent: BasePropertyDeclarationSyntax } ? "{ get; }" : "");
                break;
            default:
                PrintChildren(node, part);
                break;
        }
    }

    private void PrintDeclaration(SyntaxNode node, Part? part)
    {
        if (part?.Code.Any() == true)
        {
            _nextHashes.Add(Binding.HashOf(scope.Slice.OperationsOf(part)));
        }

        if (node is RecordDeclarationSyntax record && scope.Slice.Model(node.SyntaxTree).GetDeclaredSymbol(record) is { } type && type.Role() is not null)
        {
            _nextHashes.Add(Binding.HashOfState(type));
        }

        PrintChildren(node, part);
    }

    private void Print(SyntaxToken token)
    {
        var context = scope.Slice.Model(token.SyntaxTree!).GetNullableContext(token.SpanStart);
        var nullable = (context.AnnotationsEnabled(), context.WarningsEnabled());
        if (nullable != _nullable && token.Span.Length > 0)
        {
            _nullable = nullable;
            _text.Append($"\n#nullable {State(_nullable.Annotations)} annotations\n#nullable {State(_nullable.Warnings)} warnings\n");
        }

        // [CallerArgumentExpression] sees the spaces in an argument, so they stay as they are.
        var gap = _last.TrailingTrivia.Concat(token.LeadingTrivia).ToList();
        var isPlain = _last.RawKind != 0 && _last.FullSpan.End == token.FullSpan.Start
            && gap.TrueForAll(static trivia => trivia.Kind() is SyntaxKind.WhitespaceTrivia or SyntaxKind.EndOfLineTrivia);
        Append(isPlain ? string.Concat(gap) : " ", token.Text);
        _last = token;
    }

    private void Insert(string text)
    {
        Append(" ", text);
        _last = default;
    }

    private void Append(string gap, string text)
    {
        _text.Append(gap);
        _bindings.AddRange(_nextHashes.Select(hash => new Binding(_text.Length, hash)));
        _nextHashes.Clear();
        _text.Append(text);
    }
}
