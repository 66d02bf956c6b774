using Joinery.Analyzer.Settings;

namespace Joinery.Analyzer.Caching;

/// <param name="Model">The hash of the model's content.</param>
/// <param name="Question">What was asked about it.</param>
/// <param name="Settings">What the user set for it.</param>
/// <param name="Solver">Which solver answers.</param>
internal sealed record VerdictKey(string Model, Question Question, ProofSettings Settings, string Solver);

/// <summary>The verdicts that were used last, up to a number of them and a number of characters. Thread-safe.</summary>
internal sealed class VerdictCache(int mostVerdicts = 8192, long mostCharacters = 8_000_000)
{
    private readonly Dictionary<VerdictKey, LinkedListNode<Entry>> entries = [];
    private readonly LinkedList<Entry> newestFirst = [];
    private long characters;

    /// <summary>An editor makes new analyzers when a project is reloaded, and a compiler server does for each build.</summary>
    public static VerdictCache Shared { get; } = new();

    public int Count
    {
        get
        {
            lock (entries)
            {
                return entries.Count;
            }
        }
    }

    public IReadOnlyList<StoredDiagnostic>? Find(VerdictKey key)
    {
        lock (entries)
        {
            if (!entries.TryGetValue(key, out var node))
            {
                return null;
            }

            newestFirst.Remove(node);
            newestFirst.AddFirst(node);
            return node.Value.Verdict;
        }
    }

    public void Store(VerdictKey key, IReadOnlyList<StoredDiagnostic> verdict)
    {
        var entry = new Entry(key, verdict, verdict.Sum(diagnostic => diagnostic.Size));
        lock (entries)
        {
            if (entry.Size > mostCharacters || entries.ContainsKey(key))
            {
                return;
            }

            entries[key] = newestFirst.AddFirst(entry);
            characters += entry.Size;
            while (entries.Count > mostVerdicts || characters > mostCharacters)
            {
                var oldest = newestFirst.Last.Value;
                newestFirst.RemoveLast();
                entries.Remove(oldest.Key);
                characters -= oldest.Size;
            }
        }
    }

    private sealed record Entry(VerdictKey Key, IReadOnlyList<StoredDiagnostic> Verdict, long Size);
}
