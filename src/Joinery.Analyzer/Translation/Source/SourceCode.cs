using System.Collections.Concurrent;
using Joinery.Generator.Importing;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Joinery.Analyzer.Translation;

/// <summary>Finds and keeps the operation trees of the compilation's own code, and of what its libraries export.</summary>
internal sealed class SourceCode(Compilation compilation, CancellationToken cancellation)
{
    private readonly ConcurrentDictionary<SyntaxTree, SemanticModel> models = new();
    private readonly ConcurrentDictionary<SyntaxNode, IOperation?> operations = new();
    private readonly ConcurrentDictionary<SyntaxNode, IOperation?> checkedOperations = new();
    private readonly ConcurrentDictionary<IOperation, IReadOnlyList<ISymbol>> captures = new();
    private readonly ConcurrentDictionary<ISymbol, ConcurrentDictionary<ISymbol, string?>> objections = new(SymbolEqualityComparer.Default);

    /// <summary>The bodies and initializers that have been run.</summary>
    public IEnumerable<SyntaxNode> CodeRead => checkedOperations.Keys;

    /// <summary>Whether some code was refused because it does not compile.</summary>
    public bool HasMetErrors { get; private set; }

    public SemanticModel Model(SyntaxTree tree) => models.GetOrAdd(tree, key => (Library.Holding(key)?.Compilation ?? compilation).GetSemanticModel(key));

    public string? ObjectionTo(ISymbol staticMember, ISymbol? reader) =>
        objections.GetOrAdd(staticMember, _ => new(SymbolEqualityComparer.Default)).GetOrAdd(reader ?? compilation.Assembly, _ => StaticMembers.Objection(this, staticMember, reader));

    /// <summary>Whether the symbol's source can be read.</summary>
    public bool Owns(ISymbol symbol) => compilation.HasSourceOf(symbol);

    /// <summary>The symbol as a library's export declares it, or itself.</summary>
    public T Import<T>(T symbol)
        where T : class, ISymbol => compilation.Import(symbol);

    public SyntaxNode? Declaration(ISymbol symbol)
    {
        var definition = Import(symbol).OriginalDefinition;
        definition = (definition as IMethodSymbol)?.PartialImplementationPart ?? definition;
        return Owns(symbol) ? definition.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax(cancellation) : null;
    }

    /// <summary>The block that a method, accessor or local function runs, or a constructor's whole body.</summary>
    public IOperation? Body(IMethodSymbol method) => Checked(BodySyntax(method)) switch
    {
        IConstructorBodyOperation constructor => constructor,
        IMethodBodyBaseOperation body => body.BlockBody ?? body.ExpressionBody,
        ILocalFunctionOperation function => function.Body,
        var other => other as IBlockOperation,
    };

    /// <summary>The expression after the equals sign of a field or property.</summary>
    public IOperation? Initializer(ISymbol member) => (Checked(InitializerSyntax(member)) as ISymbolInitializerOperation)?.Value;

    /// <summary>The call of the base constructor in a type's header.</summary>
    public IOperation? BaseCall(TypeDeclarationSyntax type) => Checked(type.BaseList?.Types.OfType<PrimaryConstructorBaseTypeSyntax>().FirstOrDefault());

    /// <summary>Whether the compiler wrote the accessor, to read or write the property's field.</summary>
    public bool IsAutomatic(IMethodSymbol accessor) =>
        !accessor.IsAbstract && !accessor.IsExtern && Declaration(accessor) is ParameterSyntax or AccessorDeclarationSyntax { Body: null, ExpressionBody: null };

    /// <summary>The variables that a lambda or local function names, itself or through local functions. A type stands for its 'this'.</summary>
    public IReadOnlyList<ISymbol> Captures(IOperation function) => captures.GetOrAdd(function, start =>
    [
        .. Reachable([start], member => member is IMethodSymbol { MethodKind: MethodKind.LocalFunction })
            .Select(ISymbol? (operation) => operation switch
            {
                ILocalReferenceOperation local => local.Local,
                IParameterReferenceOperation parameter => parameter.Parameter,
                IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance } => compilation.ObjectType,
                _ => null,
            })
            .OfType<ISymbol>()
            .Distinct(SymbolEqualityComparer.Default),
    ]);

    /// <summary>The code that may run for a member: its body, its accessors or its initializer.</summary>
    public IEnumerable<IOperation> CodeOf(ISymbol member)
    {
        IEnumerable<SyntaxNode?> nodes = member switch
        {
            IMethodSymbol { MethodKind: MethodKind.Constructor } method =>
                [Declaration(method), .. method.ContainingType.StoredMembers().Select(InitializerSyntax)],
            IMethodSymbol method => [BodySyntax(method)],
            IPropertySymbol property => [InitializerSyntax(member), .. new[] { property.GetMethod, property.SetMethod }.OfType<IMethodSymbol>().Select(BodySyntax)],
            _ => [InitializerSyntax(member)],
        };

        // The user's own errors stop the build. An export's would pass unseen, and hide what the code does.
        return nodes.OfType<SyntaxNode>().Select(node => node is TypeDeclarationSyntax || Library.Holding(node.SyntaxTree) is null ? Unchecked(node) : Checked(node)).OfType<IOperation>();
    }

    /// <summary>Every operation in some code, and in the members that it uses and the test accepts.</summary>
    public IEnumerable<IOperation> Reachable(IEnumerable<IOperation> start, Func<ISymbol, bool> follows)
    {
        var seen = new HashSet<ISymbol>(SymbolEqualityComparer.Default);
        var pending = new Queue<IOperation>(start);
        while (pending.Count > 0)
        {
            foreach (var operation in pending.Dequeue().DescendantsAndSelf())
            {
                yield return operation;
                if (MemberUsedBy(operation) is { } used && Import(used).OriginalDefinition is var member && Owns(member) && follows(member) && seen.Add(member))
                {
                    foreach (var code in CodeOf(member))
                    {
                        pending.Enqueue(code);
                    }
                }
            }
        }
    }

    public static ISymbol? MemberUsedBy(IOperation operation) => operation switch
    {
        IInvocationOperation call => call.TargetMethod,
        IMemberReferenceOperation reference => reference.Member,
        IObjectCreationOperation creation => creation.Constructor,
        IBinaryOperation binary => binary.OperatorMethod,
        IUnaryOperation unary => unary.OperatorMethod,
        IConversionOperation conversion => conversion.OperatorMethod,
        _ => null,
    };

    private SyntaxNode? BodySyntax(IMethodSymbol method) => Declaration(method) is { } node and not (TypeDeclarationSyntax or ParameterSyntax) ? node : null;

    private EqualsValueClauseSyntax? InitializerSyntax(ISymbol member) => Declaration(member) switch
    {
        PropertyDeclarationSyntax property => property.Initializer,
        VariableDeclaratorSyntax field => field.Initializer,
        _ => null,
    };

    private IOperation? Unchecked(SyntaxNode node) => operations.GetOrAdd(node, key => Model(key.SyntaxTree).GetOperation(key, cancellation));

    private IOperation? Checked(SyntaxNode? node) => node is null ? null : checkedOperations.GetOrAdd(node, key =>
    {
        var library = Library.Holding(key.SyntaxTree);
        if (CompilerErrors.FirstIn(key, Model(key.SyntaxTree), cancellation) is { } error)
        {
            HasMetErrors = true;
            throw new UnsupportedCodeException(library is null ? "This code does not compile" : Unexported.Incomplete(error), error.Location);
        }

        return library?.IsFaithful(key, cancellation) == false ? throw new UnsupportedCodeException(Unexported.Unfaithful, key.GetLocation()) : Unchecked(key);
    });
}
