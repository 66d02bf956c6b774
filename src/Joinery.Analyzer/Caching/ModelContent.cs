using Joinery.Analyzer.Models;
using Joinery.Analyzer.Translation;
using Joinery.Generator.Importing;
using Joinery.Generator.Slicing;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;

namespace Joinery.Analyzer.Caching;

/// <summary>A place in a model, as positions among its tokens, which stay the same when lines move.</summary>
internal readonly record struct Anchor(int First, int Last);

/// <summary>All that a type's verdict can depend on in a compilation: the tokens of its slice, and what they were bound to.</summary>
internal sealed class ModelContent
{
    private readonly Digest digest = new(isExact: true);
    private readonly List<SyntaxToken> tokens = [];
    private readonly Slice slice;

    public ModelContent(INamedTypeSymbol type, Compilation compilation, CancellationToken cancellation)
    {
        var source = new SourceCode(compilation, cancellation);
        slice = new(symbol => source.Owns(symbol) ? source.Import(symbol) : null, source.Model, cancellation);
        slice.Add(type);
        digest.Add(type);
        foreach (var file in slice.Files)
        {
            var tree = file[0].Syntax.SyntaxTree;
            digest.Add(((CSharpParseOptions)tree.Options).LanguageVersion, slice.Model(tree).Compilation.Options.CheckOverflow);
            foreach (var part in file)
            {
                cancellation.ThrowIfCancellationRequested();
                AddPart(part);
                digest.Add(part.Code.Any() ? Library.Holding(tree)?.IsFaithful(part.Syntax, cancellation) : null);
            }
        }

        slice.Symbols.ToList().ForEach(AddDeclaration);
        AddForeign(Libraries.Of(compilation));
        Hash = digest.ToString();
    }

    public string Hash { get; }

    /// <summary>Whether a change to this code would change the hash.</summary>
    public bool Covers(SyntaxNode code) => slice.PartAt(code) is { HasCode: true };

    /// <summary>Null if the place is not made of whole tokens of the model.</summary>
    public Anchor? AnchorOf(Location location)
    {
        var first = tokens.FindIndex(token => token.SpanStart == location.SourceSpan.Start && token.SyntaxTree == location.SourceTree);
        var last = tokens.FindLastIndex(token => token.Span.End == location.SourceSpan.End && token.SyntaxTree == location.SourceTree);
        return first < 0 || last < 0 ? null : new(first, last);
    }

    public Location LocationOf(Anchor anchor) =>
        Location.Create(tokens[anchor.First].SyntaxTree!, TextSpan.FromBounds(tokens[anchor.First].SpanStart, tokens[anchor.Last].Span.End));

    private static object?[] Details(IOperation operation) => operation switch
    {
        IBinaryOperation binary => [binary.OperatorKind, binary.IsChecked, binary.IsLifted],
        IUnaryOperation unary => [unary.OperatorKind, unary.IsChecked, unary.IsLifted],
        IConversionOperation conversion => [conversion.GetConversion(), conversion.IsChecked, conversion.IsTryCast],
        IInvocationOperation call => [call.IsVirtual, call.IsIntercepted()],
        IMethodReferenceOperation group => [group.IsVirtual],
        IArgumentOperation argument => [argument.ArgumentKind, argument.Parameter?.Ordinal, argument.Parameter?.RefKind],
        _ => [],
    };

    private void AddPart(Part part)
    {
        var start = tokens.Count;
        tokens.AddRange(part.Tokens);
        digest.Add([part.HasCode, .. tokens.Skip(start).Select(token => token.Text)]);
        foreach (var operation in slice.OperationsOf(part))
        {
            digest.Add([
                operation.Kind, operation.IsImplicit, operation.ChildOperations.Count, operation.ConstantValue.HasValue, operation.ConstantValue.Value,
                .. Operations.Types(operation), .. Operations.Members(operation), .. Details(operation)]);
        }
    }

    private void AddDeclaration(ISymbol symbol)
    {
        digest.Add(symbol, symbol.DeclaredAccessibility, symbol.IsImplicitlyDeclared, symbol.IsStatic, symbol.IsSealed, symbol.IsAbstract, symbol.IsVirtual, (symbol as IFieldSymbol)?.ConstantValue);
        foreach (var target in symbol.Parameters().Prepend(symbol))
        {
            digest.Add(target.Name);
            AddAttributes(target);
        }

        if (symbol is INamedTypeSymbol type)
        {
            digest.Add([type.TypeKind, type.IsRecord, type.IsReadOnly, type.BaseType, type.EnumUnderlyingType, .. type.AllInterfaces]);
            type.TypeParameters.ToList().ForEach(parameter => digest.Add([.. parameter.ConstraintTypes]));

            // The order of a partial type's members is that of its files.
            foreach (var field in type.GetMembers().OfType<IFieldSymbol>().Where(field => !field.IsStatic))
            {
                digest.Add(field, field.IsReadOnly);
                AddAttributes(field);
            }

            digest.Add([.. type.GetMembers().Where(member => type.IsModel() && member.JoineryAttributes().Any())]);
        }
    }

    private void AddAttributes(ISymbol symbol)
    {
        foreach (var attribute in symbol.GetAttributes())
        {
            digest.Add([attribute.AttributeClass, .. attribute.ConstructorArguments, .. attribute.NamedArguments.SelectMany(named => new object[] { named.Key, named.Value })]);
        }
    }

    // A compiled assembly has an id for its content. Another project in an editor has only its symbols.
    private void AddForeign(Libraries libraries)
    {
        foreach (var type in slice.Foreign.Where(type => !type.DeclaringSyntaxReferences.IsEmpty))
        {
            AddDeclaration(type);
            type.GetMembers().Where(member => !type.IsStatic).ToList().ForEach(AddDeclaration);
        }

        var seen = new HashSet<ISymbol>(SymbolEqualityComparer.Default);
        var pending = new Queue<IAssemblySymbol>(slice.Foreign.Select(type => type.ContainingAssembly).Where(assembly => assembly is not null && seen.Add(assembly)));
        while (pending.Count > 0)
        {
            var assembly = pending.Dequeue();
            digest.Add(assembly.Name, libraries.ProblemWith(assembly));
            if (assembly.GetMetadata() is { } metadata)
            {
                digest.Add([assembly.Identity, .. metadata.GetModules().Select(module => module.GetModuleVersionId())]);
                assembly.Modules.SelectMany(module => module.ReferencedAssemblySymbols).Where(seen.Add).ToList().ForEach(pending.Enqueue);
            }
        }
    }
}
