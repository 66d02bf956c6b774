using Joinery.Generator.Model;

namespace Joinery.Generator.Emitting;

/// <summary>Says in English which locks an operation takes, and which calls they exclude.</summary>
internal static class LockNotes
{
    public static void Write(CodeWriter code, OperationModel operation, IReadOnlyList<OperationModel> all)
    {
        code.Doc("<remarks>");
        code.Doc("Of two calls that exclude each other, one has seen the other before it runs. This one takes:");
        code.Doc("<list type=\"bullet\">");
        foreach (var use in operation.Locks)
        {
            code.Doc($"<item>{Taken(use)}. {Excluded(use, all)}.</item>");
        }

        code.Doc("</list>");
        code.Doc("</remarks>");
    }

    private static string Taken(LockModel use) => Quote(use.Name) + (use.Per is null ? "" : $" for its <c>{use.Per.Name}</c>") + use.Kind switch
    {
        LockKind.Exclusive => ", exclusively",
        LockKind.Shared => use.Mode is null ? ", shared" : $", shared in mode {Quote(use.Mode)}",
        _ => $", from <c>{use.From!.Name}</c> up to but not including <c>{use.To!.Name}</c>",
    };

    private static string Excluded(LockModel use, IReadOnlyList<OperationModel> all)
    {
        var rivals = all.SelectMany(operation => operation.Locks.Where(use.MayExclude).Select(other =>
            $"<c>{operation.Signature.AsyncName}</c>"
            + (other.Per is null ? "" : $" with an equal <c>{other.Per.Name}</c>")
            + (use.Kind == LockKind.Range && other.Kind == LockKind.Range ? " where the ranges overlap" : "")));
        return "That excludes " + Code.List(rivals.Distinct().DefaultIfEmpty("no operation"));
    }

    // As a literal, a name has no line breaks.
    private static string Quote(string name) => Literals.Of(name).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");
}
