using Joinery.Generator.Model;
using Joinery.Generator.Reading;
using Microsoft.CodeAnalysis;

namespace Joinery.Generator.Rules;

/// <summary>The rules for an operation, apart from its parameters and its locks.</summary>
internal static class OperationRules
{
    /// <summary>Returns whether the method is an operation whose parameters and locks are worth reading.</summary>
    public static bool Check(Findings findings, IMethodSymbol method)
    {
        var locks = method.GetAttributes().Where(static attribute => attribute.LockKind() is not null).ToList();
        if (!method.IsOperation())
        {
            if (locks.Count > 0)
            {
                findings.Report(Mistakes.LockWithoutOperation, locks[0].Place(), locks[0].Name(), method.Name);
            }

            return false;
        }

        if (!findings.Resolves(method.ReturnType))
        {
            return false;
        }

        if (Objection(findings.Owner, method) is { } objection)
        {
            findings.Report(Mistakes.BadOperation, method.Place(), method.Name, objection);
            return false;
        }

        if (NameClash(findings, method, hasLocks: locks.Count > 0) is { } clash)
        {
            findings.Report(Mistakes.OperationName, method.Place(), method.Name, clash);
        }

        if (Holdings.FirstLocal(findings.Owner) is not null && new LocalUseFinder(findings).Find(method) is var (place, local))
        {
            findings.Report(Mistakes.OperationUsesLocal, place, method.Name, local);
        }

        return true;
    }

    /// <summary>The names of the members that a user sees on a replica, whatever its operations.</summary>
    public static SortedSet<string> TakenNames(Compilation compilation, CoordinationModel coordination)
    {
        var names = new SortedSet<string>(StringComparer.Ordinal) { "Fork", Identifiers.Replica };
        for (var type = compilation.GetTypeByMetadataName($"Joinery.Runtime.{coordination.ReplicaBase}`3"); type is not null; type = type.BaseType)
        {
            names.UnionWith(type.GetMembers().Where(static member => member.DeclaredAccessibility == Accessibility.Public).Select(static member => member.Name));
        }

        return names;
    }

    private static string? Objection(INamedTypeSymbol type, IMethodSymbol method) =>
        type.Role() == TypeRole.Row ? "a row has no replica of its own; move it to the [Replicated] record that holds the table"
        : type.Role() == TypeRole.Lattice ? "a lattice has no replica of its own; move it to a [Replicated] record that holds the lattice"
        : method is not { MethodKind: MethodKind.Ordinary, IsVararg: false } ? "it is not an ordinary method"
        : method.IsStatic ? "it is static, and an operation starts from the current value, 'this'"
        : method.Arity > 0 ? "it is generic, and a proof is about concrete types"
        : method.IsAsync ? $"it is async; return '{type.Name}' itself, and the replica adds the waiting that locks need"
        : method.IsExtern ? "it has no body to prove"
        : !method.ReturnType.Is(type) || method.ReturnType.IsNullable() || method.RefKind != RefKind.None ? $"it must return the new value, a '{type.Name}'"
        : !method.IsReachable() ? "nothing could call it on the replica; make it public or internal"
        : type.GetMembers(method.Name).Any(Symbols.HasOverloadPriority) ? "[OverloadResolutionPriority] could make the replica call another method than the one that is proved"
        : null;

    private static string? NameClash(Findings findings, IMethodSymbol method, bool hasLocks)
    {
        const string Suffix = "Async";
        var coordination = CoordinationReader.Read(findings.Owner);
        var (name, taken) = (method.Name, TakenNames(findings.Compilation, coordination));
        var stem = name.EndsWith(Suffix, StringComparison.Ordinal) ? name.Substring(0, name.Length - Suffix.Length) : "";
        return !hasLocks && taken.Contains(name) ? $"the replica already has a member '{name}'"
            : (hasLocks || coordination.HasImplicitLocks) && taken.Contains(name + Suffix) ? $"the replica already has a member '{name}{Suffix}'"
            : findings.Owner.GetMembers(stem).Any(Attributes.IsOperation) ? $"it is the name of the form of '{stem}' that takes locks"
            : null;
    }
}
