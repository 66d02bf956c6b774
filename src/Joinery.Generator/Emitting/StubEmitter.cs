using Joinery.Generator.Model;

namespace Joinery.Generator.Emitting;

/// <summary>Gives a faulty type a Replica that throws, so that the code which uses it adds no errors of its own.</summary>
internal static class StubEmitter
{
    private const string Self = Identifiers.ReplicaMembers;

    public static void Write(CodeWriter code, StubModel stub)
    {
        var (name, type) = (stub.Header.Name, stub.Header.Type);
        code.Verbatim($"// {name} has no merge code, as it or a type that it holds has a mistake.");
        foreach (var unresolved in stub.Unresolved)
        {
            code.Verbatim($"// The type '{unresolved}' was not found.");
        }

        if (!stub.HasReplica)
        {
            return;
        }

        string[] methods =
        [
            $"{Self} Start({type} value, {Code.Writer} writer)",
            $"{Self} Write({Self} state, {type} value, {Code.Writer} writer)",
            $"{Self} Merge({Self} mine, {Self} theirs)",
            $"bool IsAtMost({Self} mine, {Self} theirs)",
            $"{type} Read({Self} state)",
            $"void Check({type} value)",
            $"bool Same({type} a, {type} b)",
            $"{type} KeepLocal({type} read, {type} local)",
            $"{Code.Runtime}RecordSchema Schema",
            $"{Self} Unwritten",
            $"bool Encode({Self} state, {Code.Runtime}StateWriter output)",
            $"{Self} Apply({Self} state, {Code.Runtime}StateReader input)",
        ];
        ReplicaEmitter.WriteStub(code, stub, () => WriteChanges(code, stub));
        code.Summary("Stands in for the merge code until the declaration is corrected.");
        code.Infrastructure(usesObsoleteErrors: false);
        code.Block($"public readonly struct {Self} : {Code.Runtime}IMembers<{Self}, {type}>", () =>
        {
            code.Line($"internal const string Reason = \"'{name}' cannot be replicated until its JOIN errors are corrected.\";");
            foreach (var method in methods)
            {
                code.Method(method, "throw new global::System.NotSupportedException(Reason)");
            }
        });
    }

    // The mistake may be what decides which forms there are, so a stub has them all.
    private static void WriteChanges(CodeWriter code, StubModel stub)
    {
        var type = stub.Header.Type;
        if (stub.Operations.All(static operation => operation.Name is not ("Update" or "UpdateAsync")))
        {
            OperationEmitter.WriteUpdate(code, type, hasImplicitLocks: true);
        }

        var methods = stub.Operations
            .SelectMany(operation => ReplicaMethod.AsyncForms(operation, stub.Operations).Prepend(new(operation, false, null)))
            .Where(method => !stub.TakenNames.Contains(method.Name))
            .Where(method => method.IsAsync || stub.Operations.All(other => other.AsyncName != method.Name))
            .GroupBy(static method => method.Identity, static (_, twins) => twins.First());
        foreach (var method in methods)
        {
            code.Summary("Stands in for the operation until the declaration is corrected.");
            code.Line($"{method.Declaration(type)} => throw new global::System.NotSupportedException({Code.MembersOf(type)}.Reason);");
        }
    }
}
