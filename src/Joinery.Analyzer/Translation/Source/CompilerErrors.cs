using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Translation;

/// <summary>
/// Finds the compiler's errors in pieces of code. Each question about a file's declarations takes a pass over those of
/// the whole project, so after some files they are asked for all at once. Thread-safe.
/// </summary>
internal sealed class CompilerErrors
{
    // An editor that proves one type should not wait for every declaration to be bound.
    internal const int MostFilesAskedAlone = 32;

    private static readonly ConditionalWeakTable<Compilation, CompilerErrors> ByCompilation = new();

    private readonly ConcurrentDictionary<SyntaxTree, List<Diagnostic>> outsideBodies = [];
    private volatile List<Diagnostic>? ofAllDeclarations;

    public static Diagnostic? FirstIn(SyntaxNode code, SemanticModel model, CancellationToken cancellation) =>
        ByCompilation.GetOrCreateValue(model.Compilation).OutsideBodies(model, cancellation).Find(error => Touches(error, code))
        ?? model.GetMethodBodyDiagnostics(code.Span, cancellation).FirstOrDefault(IsError);

    private static bool IsError(Diagnostic diagnostic) => diagnostic.DefaultSeverity == DiagnosticSeverity.Error;

    private static bool Touches(Diagnostic error, SyntaxNode code) =>
        error.AdditionalLocations.Prepend(error.Location).Any(place => place.SourceTree == code.SyntaxTree && place.SourceSpan.IntersectsWith(code.Span));

    private List<Diagnostic> OutsideBodies(SemanticModel model, CancellationToken cancellation) => outsideBodies.GetOrAdd(model.SyntaxTree, _ =>
    [
        .. model.GetSyntaxDiagnostics(span: null, cancellation).Where(IsError),
        .. outsideBodies.Count < MostFilesAskedAlone
            ? model.GetDeclarationDiagnostics(span: null, cancellation).Where(IsError)
            : ofAllDeclarations ??= [.. model.Compilation.GetDeclarationDiagnostics(cancellation).Where(IsError)],
    ]);
}
