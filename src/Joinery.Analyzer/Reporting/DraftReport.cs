using Joinery.Generator;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Reporting;

/// <summary>
/// Writes the report with nothing proved yet. It is a generator because generators always run,
/// while the compiler skips analyzers after an error in a declaration. It adds no code.
/// </summary>
[Generator(LanguageNames.CSharp)]
public sealed class DraftReport : IIncrementalGenerator
{
    public void Initialize(IncrementalGeneratorInitializationContext context) => context.RegisterImplementationSourceOutput(
        context.AdditionalTextsProvider.Where(ReportRequest.IsIn).Combine(context.CompilationProvider).Combine(context.AnalyzerConfigOptionsProvider),
        static (output, input) =>
        {
            var ((file, compilation), options) = input;
            if (ReportRequest.Find([file], output.CancellationToken) is { } request)
            {
                var reader = new ReportReader(request, compilation, HelpLinks.Manual(options.GlobalOptions), output.CancellationToken);
                request.Write(compilation, Declarations.MarkedIn(compilation, output.CancellationToken).Where(ProofAnalyzer.Proves).Select(reader.Unproved));
            }
        });
}
