using Joinery.Generator.Reading;
using Microsoft.CodeAnalysis;

namespace Joinery.Generator.TableRules;

/// <summary>One use of a member's body: what stands for <c>this</c> and the parameters, and the new names of its variables.</summary>
internal sealed class Frame
{
    private readonly Dictionary<ISymbol, string> _names;
    private readonly (ISymbol Parameter, Piece Value, Frame Outer)? _binding;

    public Frame(RuleContext context, SyntaxNode body, Piece? self, int depth)
        : this(context, context.ModelOf(body.SyntaxTree), self, depth, new(SymbolEqualityComparer.Default), null)
    {
    }

    private Frame(RuleContext context, SemanticModel model, Piece? self, int depth, Dictionary<ISymbol, string> names, (ISymbol, Piece, Frame)? binding) =>
        (Context, Model, This, Depth, _names, _binding) = (context, model, self, depth, names, binding);

    public RuleContext Context { get; }

    public SemanticModel Model { get; }

    /// <summary>Null in a static member.</summary>
    public Piece? This { get; }

    /// <summary>How many calls lead here from the rule.</summary>
    public int Depth { get; }

    public Frame With(ISymbol parameter, Piece value) => new(Context, Model, This, Depth, _names, (parameter, value, this));

    public Piece? Find(ISymbol parameter) => _binding is var (bound, value, outer) ? (bound.Is(parameter) ? value : outer.Find(parameter)) : null;

    public string NameOf(ISymbol variable) => _names.TryGetValue(variable, out var name) ? name : _names[variable] = Context.NewName(variable.Name);
}
