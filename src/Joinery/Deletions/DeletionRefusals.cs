namespace Joinery.Runtime;

/// <summary>The refusals of safe deletion.</summary>
internal static class DeletionRefusals
{
    public const string Rule = "SafeDelete";

    public static UpdateRefusedException Of(string member, string reason) => new(Rule, member, reason);
}
