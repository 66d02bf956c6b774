using System.Text.RegularExpressions;
using Joinery.Analyzer.Tests.Harness;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;

namespace Joinery.Analyzer.Tests.Repairs;

/// <summary>Goes through the light bulb as a user would.</summary>
internal static class Offers
{
    public static string Case(string name) => File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Cases", name + ".cs"));

    public static string WithoutLocks(string source) => Regex.Replace(source, @", \w+Lock\(.*\)\]", "]");

    /// <summary>Applies each repair of a diagnostic, and requires that the result compiles and is proved.</summary>
    public static async Task<List<(string Title, string Source)>> ProvedAsync(Editor editor, Diagnostic diagnostic)
    {
        var offers = new List<(string, string)>();
        foreach (var action in (await editor.ActionsAsync(diagnostic)).Where(IsRepair))
        {
            var source = (await editor.ApplyAsync(action)).Source;
            Assert.Equal(["JOIN400"], UserProject.OfFile(source).Prove().Select(found => found.Id).Distinct());
            offers.Add((action.Title, source));
        }

        return offers;
    }

    public static async Task<List<(string Title, string Source)>> ProvedAsync(Editor editor) => await ProvedAsync(editor, await editor.FindAsync("JOIN201"));

    private static bool IsRepair(CodeAction action) => !action.Title.Contains("replay", StringComparison.OrdinalIgnoreCase);
}
