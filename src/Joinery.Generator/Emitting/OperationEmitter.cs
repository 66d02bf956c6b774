using Joinery.Generator.Model;

namespace Joinery.Generator.Emitting;

/// <summary>Writes the methods that change a replica: one for each operation, or else Update.</summary>
internal sealed class OperationEmitter(CodeWriter code, RecordModel record, RuleStructs rules)
{
    private const string LockUse = "global::Joinery.LockUse";
    private const string Waits = "It takes the locks that the change turns out to need.";

    public static void WriteUpdate(CodeWriter code, string type, bool hasImplicitLocks)
    {
        const string Commits = "Commits what <paramref name=\"change\"/> makes of the current value, and gives the new value.";
        var change = $"global::System.Func<{type}, {type}> change";
        code.Summary(Commits + (hasImplicitLocks ? Refuses("UpdateAsync") : ""));
        code.Doc(ReplicaEmitter.Refused);
        code.Line($"public {type} Update({change}) => base.Commit(change);");
        if (hasImplicitLocks)
        {
            code.Summary($"{Commits} {Waits}");
            WriteLockExceptions(code);
            code.Line($"public {ReplicaMethod.Task(type)} UpdateAsync({change}, {ReplicaMethod.TokenType} cancellationToken = default) => base.CommitAsync(change, [], cancellationToken);");
        }
    }

    public void Write()
    {
        var hasImplicitLocks = record.Coordination.HasImplicitLocks;
        if (record.Operations.Count == 0)
        {
            WriteUpdate(code, record.Header.Type, hasImplicitLocks);
        }

        foreach (var operation in record.Operations)
        {
            var signature = operation.Signature;
            var commits = $"Commits what <c>{record.Header.Name}.{signature.Name}</c> makes of the current value, and gives the new value.";
            if (operation.Locks.Count == 0)
            {
                code.Summary($"{commits} It takes no lock and never waits.{(hasImplicitLocks ? Refuses(signature.AsyncName) : "")}");
                code.Doc(ReplicaEmitter.Refused);
                WriteMethod(operation, new(signature, false, null));
            }

            if (operation.Locks.Count > 0 || hasImplicitLocks)
            {
                WriteAsyncForms(operation, hasImplicitLocks ? $"{commits} {Waits}" : commits);
            }
        }
    }

    private static string Refuses(string asyncName) => $" A change that needs a lock is refused: use <c>{asyncName}</c>.";

    private static void WriteLockExceptions(CodeWriter code)
    {
        code.Doc(ReplicaEmitter.Refused);
        code.Doc("<exception cref=\"global::Joinery.CoordinatorUnavailableException\">Nothing has changed.</exception>");
        code.Doc("<exception cref=\"global::Joinery.OutcomeUnknownException\">The next sync shows whether it committed.</exception>");
    }

    private static string Argument(ValuePart parameter) => Identifiers.Escape(parameter.Name);

    private void WriteAsyncForms(OperationModel operation, string summary)
    {
        foreach (var form in ReplicaMethod.AsyncForms(operation.Signature, record.Operations.Select(static other => other.Signature)))
        {
            code.Summary(summary);
            if (operation.Locks.Count > 0)
            {
                LockNotes.Write(code, operation, record.Operations);
            }

            WriteLockExceptions(code);
            WriteMethod(operation, form);
        }
    }

    private void WriteMethod(OperationModel operation, ReplicaMethod method)
    {
        var signature = operation.Signature;
        var value = ReplicaMethod.NamesIn(signature).Take("value");
        var change = $"{value} => {Code.Member(value, signature.Name)}({Code.List(operation.Arguments.Select(Argument))})";
        var commit = method.IsAsync
            ? $"base.CommitAsync({change}, [{Code.List(operation.Locks.Select(Use))}], {method.Token ?? "default"})"
            : $"base.Commit({change})";

        // Any number, date or string is a valid value.
        var checks = operation.Arguments.Where(static argument => argument.Shape is not ScalarShape).Select(argument =>
            $"{rules.NameOf(argument.Shape)}.Validate({Argument(argument)}, {Code.Label(record.Header.Name, $"{signature.Name}({argument.Name})")});").ToList();

        if (signature.Obsolete is { } obsolete)
        {
            code.Verbatim($"[global::System.Obsolete({obsolete})]");
        }

        if (checks.Count == 0)
        {
            code.Line($"{method.Declaration(record.Header.Type)} => {commit};");
        }
        else
        {
            code.Block(method.Declaration(record.Header.Type), () => checks.Append($"return {commit};").ToList().ForEach(code.Line));
        }
    }

    private string Use(LockModel use)
    {
        var per = use.Per is null ? "per: null" : $"{rules.NameOf(use.Per.Shape)}.Canonical({Argument(use.Per)})";
        string[] details = use.Kind switch
        {
            LockKind.Shared => ["mode: " + Literals.Of(use.Mode)],
            LockKind.Range => [Argument(use.From!), Argument(use.To!)],
            _ => [],
        };
        return $"{LockUse}.{use.Kind}({Code.List([Literals.Of(use.Name), per, .. details])})";
    }
}
