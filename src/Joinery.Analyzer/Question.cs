namespace Joinery.Analyzer;

/// <summary>What an analyzer asks about a type.</summary>
internal enum Question
{
    Verdict,
    Advice,
}
