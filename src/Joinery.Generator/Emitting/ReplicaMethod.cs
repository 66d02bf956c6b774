using Joinery.Generator.Model;

namespace Joinery.Generator.Emitting;

/// <summary>One of the methods that a replica has for an operation.</summary>
/// <param name="Token">The name of its last parameter, if that is a cancellation token.</param>
internal sealed record ReplicaMethod(Signature Signature, bool IsAsync, string? Token)
{
    public const string TokenType = "global::System.Threading.CancellationToken";

    public string Name => IsAsync ? Signature.AsyncName : Signature.Name;

    /// <summary>What C# tells overloads apart by.</summary>
    public string Identity => $"{Name}{Signature.TypeParameters}({Code.List(
        Signature.Parameters.Select(static parameter => parameter.Modifier + parameter.Type).Concat(Token is null ? [] : [TokenType]))})";

    private bool HasParams => Signature.Parameters.Any(static parameter => parameter.IsParams);

    public static string Task(string type) => $"global::System.Threading.Tasks.Task<{type}>";

    /// <summary>The forms that can wait for locks.</summary>
    public static IEnumerable<ReplicaMethod> AsyncForms(Signature signature, IEnumerable<Signature> all)
    {
        var form = new ReplicaMethod(signature, true, NamesIn(signature).Take("cancellationToken"));

        // Nothing can follow params. And once both have an optional token, Op(a) no longer beats Op(a, b = 0).
        var needsBareForm = form.HasParams || (!HasOptional(signature) && all.Any(other => other.Name == signature.Name && HasOptional(other)));
        return needsBareForm ? [form, form with { Token = null }] : [form];

        static bool HasOptional(Signature signature) => signature.Parameters.Any(static parameter => parameter.IsParams || parameter.Default is not null);
    }

    public static NameScope NamesIn(Signature signature) => new([.. signature.Parameters.Select(static parameter => parameter.Name)]);

    public string Declaration(string record)
    {
        var isSpelledOut = HasParams && Token is not null;
        var parameters = Signature.Parameters.Select(parameter =>
            $"{(parameter.IsParams && !isSpelledOut ? "params " : parameter.Modifier)}{parameter.Type} {Identifiers.Escape(parameter.Name)}"
            + (parameter.Default is null || isSpelledOut ? "" : " = " + parameter.Default));
        if (Token is not null)
        {
            parameters = parameters.Append($"{TokenType} {Token}{(isSpelledOut ? "" : " = default")}");
        }

        return $"{Code.Access(Signature.IsPublic)} {(IsAsync ? Task(record) : record)} {Identifiers.Escape(Name)}{Signature.TypeParameters}({Code.List(parameters)})";
    }
}
