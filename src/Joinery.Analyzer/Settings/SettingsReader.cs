using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Joinery.Analyzer.Settings;

/// <summary>Reads the .editorconfig settings of the file that a place is in, and reports there those that are wrong.</summary>
internal sealed class SettingsReader(AnalyzerConfigOptionsProvider provider, Location place, Action<Diagnostic> report)
{
    private const string Prefix = "joinery_";
    private const string ProofBudget = Prefix + "proof_budget";
    private const string RepairBudget = Prefix + "repair_budget";

    // Z3 keeps its limit in 32 bits.
    private const long LargestBudget = 4_000_000_000;

    private readonly AnalyzerConfigOptions[] sources = [provider.GetOptions(place.SourceTree!), provider.GlobalOptions];

    public ProofSettings Read()
    {
        var keys = sources.SelectMany(Keys).Where(key => key.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase));
        foreach (var unknown in keys.Except([ProofBudget, RepairBudget], AnalyzerConfigOptions.KeyComparer).OrderBy(key => key, StringComparer.Ordinal))
        {
            Complain($"'{unknown}' is not a setting, and is ignored. The settings are '{ProofBudget}' and '{RepairBudget}'.");
        }

        return new()
        {
            ProofBudget = Budget(ProofBudget, least: 1, ProofSettings.Default.ProofBudget),
            RepairBudget = Budget(RepairBudget, least: 0, ProofSettings.Default.RepairBudget),
        };
    }

    // Not every host can list them.
    private static List<string> Keys(AnalyzerConfigOptions options)
    {
        try
        {
            return [.. options.Keys];
        }
        catch (NotImplementedException)
        {
            return [];
        }
    }

    private long Budget(string key, long least, long standard)
    {
        var text = sources.Select(options => options.TryGetValue(key, out var value) ? value.Trim() : null).FirstOrDefault(value => value is not null);
        if (text is null || text.Equals("unset", StringComparison.OrdinalIgnoreCase))
        {
            return standard;
        }

        if (long.TryParse(text.Replace("_", string.Empty), NumberStyles.None, CultureInfo.InvariantCulture, out var budget) && budget >= least && budget <= LargestBudget)
        {
            return budget;
        }

        Complain(FormattableString.Invariant($"'{key}' is '{text}', but must be a whole number from {least} to {LargestBudget}, with no separator other than '_'. The default of {standard} is used."));
        return standard;
    }

    private void Complain(string message) => report(Diagnostic.Create(Descriptors.BadSetting, place, message));
}
