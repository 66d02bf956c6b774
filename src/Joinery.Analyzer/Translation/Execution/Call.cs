using Joinery.Prover.Values;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Translation;

/// <summary>A use of a method, constructor, property or field, with its operands evaluated.</summary>
internal sealed record Call(Frame Frame, ISymbol Member, Operand? Receiver, IReadOnlyList<Operand> Arguments)
{
    /// <summary>As its library exports it, if it is from one.</summary>
    public ISymbol Member { get; init; } = Frame.Translator.Source.Import(Member);

    /// <summary>The member runs as named, even if it is virtual.</summary>
    public bool IsExact { get; init; }

    /// <summary>The values of the 'out' parameters, by position.</summary>
    public Dictionary<int, Value> Outputs { get; } = [];

    public string Name => Member.Name;

    public ITypeSymbol ResultType => Frame.Resolve(Member.ValueType());

    public Shape ResultShape => Frame.Shapes.OfPresent(ResultType);

    /// <summary>The receiver, if there is one, and then the arguments.</summary>
    public IReadOnlyList<Operand> Operands => Receiver is null ? Arguments : [Receiver, .. Arguments];

    public Value[] Values => [.. Operands.Select(operand => operand.Value)];

    /// <summary>The same text wherever this call is made, for sums that are one quantity in different states.</summary>
    public string Label => Frame.Location is var location ? FormattableString.Invariant($"{Path.GetFileName(location.SourceTree?.FilePath)}:{location.SourceSpan.Start}-{location.SourceSpan.End}") : Name;

    public UnsupportedCodeException Unknown() => Frame.Refuse($"The prover does not read {Member.Quoted()}");
}
