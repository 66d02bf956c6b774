using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using System.Text;
using Joinery.Prover.Solving;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Reporting;

/// <summary>
/// Where a build wants its report. It comes as an additional file that only a real build passes: a property would
/// land in the settings file that the editor reads too, and the editor would then write reports of unsaved code.
/// </summary>
/// <param name="Page">The report's path.</param>
/// <param name="Project">The project's folder, which places are relative to.</param>
/// <param name="Queries">The folder for the solver's queries, or null.</param>
internal sealed record ReportRequest(string Page, string Project, string? Queries)
{
    public const string FileName = "Joinery.ReportRequest.txt";

    public static bool IsIn(AdditionalText file) => Path.GetFileName(file.Path) == FileName;

    public static ReportRequest? Find(ImmutableArray<AdditionalText> files, CancellationToken cancellation) =>
        files.FirstOrDefault(IsIn)?.GetText(cancellation)?.Lines.Select(line => line.ToString()).Where(line => line.Length > 0).ToList() is [var page, var project, ..] lines
            ? new(page, project, lines.ElementAtOrDefault(2))
            : null;

    // The hash keeps apart names that differ only in case.
    public ISolver Logging(ISolver solver, INamedTypeSymbol type)
    {
        using var hash = SHA256.Create();
        var name = type.ToDisplayString();
        var suffix = BitConverter.ToString(hash.ComputeHash(Encoding.UTF8.GetBytes(name)), 0, 3).Replace("-", string.Empty);
        return Queries is null ? solver : new LoggingSolver(solver, Path.Combine(Queries, $"{name}.{suffix}"));
    }

    public string Place(Location location)
    {
        var span = location.GetMappedLineSpan();
        var path = span.Path.StartsWith(Project, StringComparison.Ordinal) ? span.Path.Substring(Project.Length).TrimStart('/', '\\') : span.Path;
        return location.IsInSource ? FormattableString.Invariant($"{path}:{span.StartLinePosition.Line + 1}") : string.Empty;
    }

    [SuppressMessage("MicrosoftCodeAnalysisCorrectness", "RS1035", Justification = "The build asked for this file, and the compiler has no other way to give one.")]
    public void Write(Compilation compilation, IEnumerable<TypeReport> types) =>
        File.WriteAllText(Page, ReportPage.Of(compilation.AssemblyName ?? string.Empty, [.. types]).ToString());
}
