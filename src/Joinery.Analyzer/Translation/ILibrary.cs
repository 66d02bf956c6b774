using Joinery.Prover.Values;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Translation;

/// <summary>Gives the members of Joinery.Runtime their meaning.</summary>
internal interface ILibrary
{
    /// <summary>What the call does, or null if it has no meaning.</summary>
    Outcome? Call(LibraryCall call);
}

/// <param name="Member">A method, constructor, property or static field.</param>
/// <param name="Receiver">Null for a static member or a constructor. It is never optional.</param>
/// <param name="Arguments">In the order of the parameters. A nullable that is known to have a value is that value.</param>
/// <param name="Operation">Where the call is made.</param>
internal sealed record LibraryCall(ISymbol Member, Value? Receiver, IReadOnlyList<Value> Arguments, IOperation Operation);
