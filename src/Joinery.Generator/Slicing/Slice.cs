using Joinery.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Joinery.Generator.Slicing;

/// <summary>The declarations that a proof can depend on, from some starting points. All lists are in order of discovery.</summary>
/// <param name="inSource">The symbol whose declaration is read for a definition, or null if none is.</param>
/// <param name="modelOf">The semantic model of a tree that declares such a symbol.</param>
/// <param name="token">Stops the search.</param>
public sealed class Slice(Func<ISymbol, ISymbol?> inSource, Func<SyntaxTree, SemanticModel> modelOf, CancellationToken token)
{
    private readonly Dictionary<ISymbol, bool> _hasCode = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> _values = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> _started = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> _calledContracts = new(SymbolEqualityComparer.Default);
    private readonly List<(ISymbol Contract, ISymbol Member)> _implementations = [];
    private readonly Dictionary<SyntaxNode, Part> _parts = [];
    private readonly Dictionary<SyntaxTree, SemanticModel> _models = [];
    private readonly Queue<Action> _pending = [];
    private readonly List<ISymbol> _symbols = [];
    private readonly List<INamedTypeSymbol> _foreign = [];
    private readonly List<Part> _found = [];

    /// <summary>The definitions of the types and members that are in it.</summary>
    public IReadOnlyList<ISymbol> Symbols => _symbols;

    /// <summary>The types that it uses and whose declarations are not read.</summary>
    public IReadOnlyList<INamedTypeSymbol> Foreign => _foreign;

    /// <summary>Each part as it was found. One that was first needed without its code comes twice.</summary>
    public IReadOnlyList<Part> Found => _found;

    /// <summary>The parts of each file, in their order there.</summary>
    public IEnumerable<IReadOnlyList<Part>> Files => _found.Where(part => ReferenceEquals(part, _parts[part.Syntax]))
        .GroupBy(static part => part.Syntax.SyntaxTree, static IReadOnlyList<Part> (_, parts) => [.. parts.OrderBy(static part => part.Syntax.SpanStart)]);

    /// <summary>The part that the node lies in, if the slice has it.</summary>
    public Part? PartAt(SyntaxNode node) => node.FirstAncestorOrSelf<MemberDeclarationSyntax>() is { } member && _parts.TryGetValue(member, out var part) ? part : null;

    /// <summary>The semantic model of one of its trees.</summary>
    public SemanticModel Model(SyntaxTree tree) => _models.TryGetValue(tree, out var model) ? model : _models[tree] = modelOf(tree);

    /// <summary>The operations of a part's code.</summary>
    public IEnumerable<IOperation> OperationsOf(Part part) => part.OperationsIn(Model(part.Syntax.SyntaxTree), token);

    /// <summary>Adds a type or a member, and all that it needs.</summary>
    /// <param name="symbol">What to add.</param>
    /// <param name="withCode">False if it is only named.</param>
    public void Add(ISymbol symbol, bool withCode = true)
    {
        if (symbol is INamedTypeSymbol { IsGenericType: false, IsAnonymousType: false, TypeKind: not TypeKind.Error } named && !withCode)
        {
            Declare(named);
        }
        else if (symbol is ITypeSymbol type)
        {
            UseValues(type);
        }
        else
        {
            Use(symbol, withCode);
        }

        while (_pending.Count > 0)
        {
            token.ThrowIfCancellationRequested();
            _pending.Dequeue()();
        }
    }

    private static IEnumerable<ISymbol?> Halves(ISymbol member) => member switch
    {
        IMethodSymbol method => [method.PartialDefinitionPart ?? method, method.PartialImplementationPart],
        IPropertySymbol property => [property.PartialDefinitionPart ?? property, property.PartialImplementationPart],
        _ => [member],
    };

    private void UseValues(ITypeSymbol? type)
    {
        if (type is null or IErrorTypeSymbol || !_values.Add(type))
        {
            return;
        }

        IEnumerable<ITypeSymbol> inner = type switch
        {
            IArrayTypeSymbol array => [array.ElementType],
            IPointerTypeSymbol pointer => [pointer.PointedAtType],
            ITypeParameterSymbol parameter => parameter.ConstraintTypes,
            INamedTypeSymbol { IsAnonymousType: true } => type.GetMembers().SelectMany(MemberRoles.SignatureTypes),
            INamedTypeSymbol { IsDefinition: false } named => [.. named.SelfAndContainers().SelectMany(static part => part.TypeArguments), named.OriginalDefinition],
            _ => [],
        };
        inner.ToList().ForEach(UseValues);
        if (type is INamedTypeSymbol { IsDefinition: true, IsAnonymousType: false } definition && Declare(definition) is { } declared)
        {
            UseAll(declared.Storage(isStatic: false), withCode: false);
        }
    }

    private INamedTypeSymbol? Declare(INamedTypeSymbol definition)
    {
        var declared = inSource(definition) as INamedTypeSymbol;
        if (!_hasCode.ContainsKey(declared ?? definition))
        {
            _hasCode[declared ?? definition] = true;
            _pending.Enqueue(declared is null ? () => ReadForeign(definition) : () => Read(declared));
        }

        return declared;
    }

    // An editor shows another project's private fields, and the prover then sees them too.
    private void ReadForeign(INamedTypeSymbol type)
    {
        _foreign.Add(type);
        if (!type.DeclaringSyntaxReferences.IsEmpty)
        {
            type.Storage(isStatic: false).SelectMany(MemberRoles.SignatureTypes).Concat(type.Interfaces).Append(type.BaseType).ToList().ForEach(UseValues);
        }
    }

    private void Read(INamedTypeSymbol type)
    {
        Keep(type, withCode: true);
        if (type.ContainingType is { } outer)
        {
            Declare(outer);
        }

        ITypeSymbol?[] named = [type.BaseType, type.ExtensionParameter?.Type, .. type.Interfaces, .. type.TypeParameters, .. type.DelegateInvokeMethod?.SignatureTypes() ?? []];
        Array.ForEach(named, UseValues);

        // Any code can make a value, so a type that the prover looks into is never there in part.
        var members = type.GetMembers().Where(static member => member is not INamedTypeSymbol).ToList();
        var primary = type.PrimaryConstructor();
        var isReadWhole = type.TypeKind == TypeKind.Enum || (primary is not null && type is { IsRecord: false, IsValueType: true });
        UseAll(type.IsValueLike() ? type.Storage(isStatic: false) : [], withCode: true);
        UseAll(members.Where(member => isReadWhole || member.RunsUnseen() || member.IsProofEntry()), withCode: true);
        UseAll(members.Where(member => member.ShapesItsType() || member.Is(primary) || primary?.Parameters.Any(parameter => parameter.Name == member.Name) == true), withCode: false);
        type.GetTypeMembers().Where(MemberRoles.IsMergeCode).ToList<ITypeSymbol>().ForEach(UseValues);
        foreach (var (contract, member) in type.IsMergeCode() ? [] : type.Implementations())
        {
            var declared = inSource(contract) ?? contract;
            _implementations.Add((declared, member));
            Use(member, _calledContracts.Contains(declared));
            Use(contract, withCode: false);
        }
    }

    private void UseAll(IEnumerable<ISymbol> members, bool withCode) => members.ToList().ForEach(member => Use(member, withCode));

    private void Use(ISymbol used, bool withCode)
    {
        used.SignatureTypes().ToList().ForEach(UseValues);
        if (used is IMethodSymbol { MethodKind: MethodKind.LocalFunction or MethodKind.AnonymousFunction or MethodKind.BuiltinOperator }
            || used.ContainingType is not { IsAnonymousType: false, TypeKind: not TypeKind.Error } type)
        {
            return;
        }

        type.SelfAndContainers().SelectMany(static part => part.TypeArguments).ToList().ForEach(UseValues);
        Declare(type.OriginalDefinition);
        var definition = ((used as IMethodSymbol)?.AssociatedSymbol ?? (used as IMethodSymbol)?.ReducedFrom ?? (used as IFieldSymbol)?.AssociatedSymbol ?? used).OriginalDefinition;
        var declared = inSource(definition);
        if (withCode && type.TypeKind == TypeKind.Interface && _calledContracts.Add(declared ?? definition))
        {
            UseAll(_implementations.Where(pair => pair.Contract.Is(declared ?? definition)).Select(static pair => pair.Member), withCode: true);
        }

        if (declared is null)
        {
            return;
        }

        var member = Halves(declared).First()!;
        withCode |= member is IFieldSymbol { IsStatic: true } || (member.IsStatic && member.ContainingType.Storage(isStatic: true).Any(member.Is));
        if (!_hasCode.TryGetValue(member, out var hadCode) || (withCode && !hadCode))
        {
            _hasCode[member] = withCode;
            _pending.Enqueue(() => Read(member, withCode));
        }
    }

    private void Read(ISymbol member, bool withCode)
    {
        var type = member.ContainingType;
        Keep(member, withCode);
        member.SignatureTypes().ToList().ForEach(UseValues);
        if (((member as IMethodSymbol)?.OverriddenMethod ?? (ISymbol?)(member as IPropertySymbol)?.OverriddenProperty) is { } overridden)
        {
            Use(overridden, withCode: false);
        }

        if (withCode && member is IMethodSymbol { MethodKind: MethodKind.Constructor })
        {
            UseAll(type.Storage(isStatic: false), withCode: true);
        }

        // Start-up code can change a static member, or read one too early, but only by naming something that has source.
        if (member.IsStatic && type.Storage(isStatic: true).Any(member.Is) && _started.Add(type))
        {
            UseAll(type.StaticConstructors.Concat(type.Storage(isStatic: true).Where(NamesSource)), withCode: true);
        }
    }

    private bool NamesSource(ISymbol member) => Declarations(member).SelectMany(syntax => OperationsOf(new(syntax, HasCode: true)))
        .SelectMany(Operations.Members)
        .Any(used => used is not IFieldSymbol { IsConst: true } && inSource(used.OriginalDefinition) is not null);

    private IEnumerable<MemberDeclarationSyntax> Declarations(ISymbol symbol) => Halves(symbol)
        .SelectMany(static half => half?.DeclaringSyntaxReferences ?? [])
        .Select(reference => reference.GetSyntax(token))
        .Select(static syntax => syntax is VariableDeclaratorSyntax ? syntax.Parent!.Parent : syntax)
        .OfType<MemberDeclarationSyntax>()
        .Where(syntax => symbol is INamedTypeSymbol || syntax is not (BaseTypeDeclarationSyntax or DelegateDeclarationSyntax));

    private void Keep(ISymbol symbol, bool withCode)
    {
        _symbols.Add(symbol);
        foreach (var syntax in Declarations(symbol).Where(syntax => !_parts.TryGetValue(syntax, out var known) || (withCode && !known.HasCode)))
        {
            var part = _parts[syntax] = new(syntax, withCode);
            _found.Add(part);
            if (syntax is BaseFieldDeclarationSyntax fields)
            {
                UseAll(fields.Declaration.Variables.Select(variable => Model(syntax.SyntaxTree).GetDeclaredSymbol(variable, token)).OfType<ISymbol>(), withCode);
            }

            foreach (var operation in OperationsOf(part))
            {
                Operations.Types(operation).ToList().ForEach(UseValues);
                UseAll(Operations.Members(operation), withCode: true);
            }
        }
    }
}
