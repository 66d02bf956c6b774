using Joinery.Generator.Model;

namespace Joinery.Generator.Emitting;

/// <summary>Pieces of code that all the emitters share.</summary>
internal static class Code
{
    /// <summary>Only aliases are looked up before "::", so no type or member of the user's can shadow this one.</summary>
    public const string Runtime = "Joinery::";
    public const string RuntimeAlias = "using Joinery = global::Joinery.Runtime;";
    public const string MemberList = Runtime + "MemberList";
    public const string Writer = Runtime + "Writer";

    private static readonly string Version = typeof(Code).Assembly.GetName().Version.ToString(3);

    public static string Member(string owner, string name) => $"{owner}.{Identifiers.Escape(name)}";

    public static string List(IEnumerable<string> items) => string.Join(", ", items);

    public static string All(IEnumerable<string> conditions) => string.Join(" && ", conditions.DefaultIfEmpty("true"));

    public static string Access(bool isPublic) => isPublic ? "public" : "internal";

    public static string Access(Visibility visibility) => visibility == Visibility.Private ? "private" : Access(visibility == Visibility.Public);

    public static string Conflict(string name) => "global::Joinery.DeleteConflict." + name;

    public static string MembersOf(string type) => $"{type}.{Identifiers.ReplicaMembers}";

    /// <summary>The name of a member in a refusal, as a string literal.</summary>
    public static string Label(string type, string member) => $"\"{type}.{member}\"";

    public static void Generated(this CodeWriter code) =>
        code.Line($"[global::System.CodeDom.Compiler.GeneratedCode(\"{Identifiers.Tool}\", \"{Version}\")]");

    /// <summary>Marks a type that is public only so that other generated code can name it.</summary>
    public static void Infrastructure(this CodeWriter code, bool usesObsoleteErrors)
    {
        code.Generated();
        code.Verbatim("[global::System.ComponentModel.EditorBrowsable(global::System.ComponentModel.EditorBrowsableState.Never)]");
        code.AllowObsolete(usesObsoleteErrors);
    }

    public static void AllowObsolete(this CodeWriter code, bool usesObsoleteErrors)
    {
        if (usesObsoleteErrors)
        {
            code.Line("[global::System.Obsolete(\"Only obsolete code may use the record's obsolete members.\")]");
        }
    }

    /// <summary>Writes a method whose body is one expression, and that implements an interface.</summary>
    public static void Method(this CodeWriter code, string signature, string expression)
    {
        code.InheritDoc();
        code.Line($"public static {signature} => {expression};");
    }

    public static void Method(this CodeWriter code, string signature, IEnumerable<string> statements)
    {
        code.InheritDoc();
        code.Block($"public static {signature}", () => statements.ToList().ForEach(code.Line));
    }
}
