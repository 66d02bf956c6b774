using Joinery.Generator.Model;
using Joinery.Generator.Rules;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Joinery.Generator.Reading;

/// <summary>Reads the operations of a marked type. Only a [Replicated] record may have any.</summary>
internal static class OperationReader
{
    public static EquatableArray<OperationModel> Read(Findings findings)
    {
        var locks = new LockReader(findings);
        var operations = new List<OperationModel>();
        foreach (var method in findings.Owner.GetMembers().OfType<IMethodSymbol>())
        {
            if (OperationRules.Check(findings, method) && ReadArguments(findings, method) is { } arguments)
            {
                operations.Add(new(SignatureReader.Read(method), arguments, locks.Read(method, arguments)));
            }
        }

        return new(operations);
    }

    private static EquatableArray<ValuePart>? ReadArguments(Findings findings, IMethodSymbol method)
    {
        var arguments = new List<ValuePart>();
        foreach (var parameter in method.Parameters)
        {
            var place = parameter.Syntax<ParameterSyntax>().FirstOrDefault()?.Type?.GetLocation() ?? parameter.Place();
            if (parameter.RefKind != RefKind.None)
            {
                findings.Report(Mistakes.BadParameter, parameter.Place(), parameter.Name, "it must be passed by value, as the new record is an operation's only result");
            }
            else if (new ValueReader(findings, parameter.Name, place, isArgument: true).Read(parameter.Type) is { } shape)
            {
                arguments.Add(new(parameter.Name, shape));
            }
        }

        return arguments.Count == method.Parameters.Length ? new(arguments) : null;
    }
}
