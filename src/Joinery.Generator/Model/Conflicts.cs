namespace Joinery.Generator.Model;

/// <summary>The names of the values of DeleteConflict.</summary>
internal static class Conflicts
{
    public const string UpdateWins = "UpdateWins";
    public const string DeleteWins = "DeleteWins";
    public const string Coordinated = "Coordinated";
}
