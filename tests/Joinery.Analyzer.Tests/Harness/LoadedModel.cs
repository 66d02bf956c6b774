using Joinery.Analyzer.Models;
using Joinery.Prover.Model;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Tests.Harness;

/// <summary>One [Replicated] record, both as it runs and as the prover reads it.</summary>
internal sealed record LoadedModel(Type Type, RecordModel Meaning)
{
    public static LoadedModel Of(UserProject project, INamedTypeSymbol type) =>
        new(project.Load().GetType(FullName(type), throwOnError: true), new ModelReader(project.Compilation, CancellationToken.None).Record(type));

    public IEnumerable<Type> ParameterTypes(OperationModel operation) =>
        Type.GetMethods(Reflect.Any).Single(method => method.Name == operation.Name && method.IsDefined(typeof(OperationAttribute), false)).GetParameters().Select(parameter => parameter.ParameterType);

    private static string FullName(INamedTypeSymbol type) => type.ContainingType is { } outer ? $"{FullName(outer)}+{type.MetadataName}" : type.ToDisplayString();
}
