using Joinery.Generator.Importing;
using Joinery.Generator.Model;
using Joinery.Generator.Rules;
using Microsoft.CodeAnalysis;

namespace Joinery.Generator.Reading;

/// <summary>The outcome of reading a marked type together with all that it holds.</summary>
/// <param name="Model">What to generate, or null if nothing can be added to the type.</param>
/// <param name="Findings">Those of the type itself.</param>
/// <param name="Types">The type and the marked types that it holds at any depth.</param>
internal sealed record Inspection(TypeModel? Model, Findings Findings, IReadOnlyList<INamedTypeSymbol> Types)
{
    public bool IsWellFormed => Model is not (null or StubModel);

    public static Inspection Of(INamedTypeSymbol type, Compilation compilation, CancellationToken token)
    {
        var findings = new Findings(type, compilation, token);
        var model = TypeReader.Read(findings);
        var isWellFormed = model is not null;
        var types = Holdings.Reach(type, held =>
        {
            var other = held.Is(type) ? findings : new Findings(held, compilation, token);
            if (other != findings && Library.Declaring(held) is { } library)
            {
                isWellFormed &= ImportRules.CheckHeld(findings, other, library);
            }
            else
            {
                isWellFormed = isWellFormed && (other == findings || TypeReader.Read(other) is not null);
            }

            return other.Held;
        });

        if (!isWellFormed)
        {
            model = TypeRules.HasRoom(type) ? Stub(findings) : null;
        }

        return new(model, findings, types);
    }

    private static StubModel Stub(Findings findings)
    {
        var type = findings.Owner;
        var coordination = CoordinationReader.Read(type);
        return new(
            TypeReader.Header(type),
            type.Markers().Any(static marker => Attributes.Roles[marker.Name()] == TypeRole.Replicated),
            new(SignatureReader.OfIntended(type)),
            coordination,
            new(OperationRules.TakenNames(findings.Compilation, coordination)),
            new(findings.Unresolved.Distinct()));
    }
}
