using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;

namespace Joinery.Prover.Solving.Processes;

/// <param name="Result">What the solver decided.</param>
/// <param name="Values">Its model as it printed it, if one was asked for.</param>
internal sealed record Reply(Satisfiability Result, string? Values);

/// <summary>
/// Replies, under a hash of all that the solver was sent for them. A child forgets everything between queries, so it would
/// say the same again. Names never reach that text, so types that differ only in names share their queries. Thread-safe.
/// </summary>
internal sealed class ReplyMemory
{
    private readonly ConcurrentDictionary<string, Reply> replies = [];

    /// <summary>The earlier reply to these commands, or a new one. Nothing is kept if sending throws.</summary>
    public Reply Recall(string commands, Func<Reply> send)
    {
        using var hash = SHA256.Create();
        return replies.GetOrAdd(Convert.ToBase64String(hash.ComputeHash(Encoding.ASCII.GetBytes(commands))), _ => send());
    }
}
