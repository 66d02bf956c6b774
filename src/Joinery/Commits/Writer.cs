using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>Who is writing: a commit, and the commit that created the record being written.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Writer
{
    private readonly Commit[]? _sources;

    internal Writer(Commit commit, Commit origin, RightsAccount? account = null, Commit[]? sources = null)
    {
        Commit = commit;
        Origin = origin;
        Account = account;
        _sources = sources;
    }

    /// <summary>Starts a member at its default, which is no write.</summary>
    public static Writer Default => new(Commit.Default, Commit.First);

    internal static Writer First => new(Commit.First, Commit.First);

    internal Commit Commit { get; }

    internal bool IsDefault => Commit is { IsDefault: true };

    /// <summary>The first commit at the root; in a row, one of its inserts.</summary>
    internal Commit Origin { get; }

    /// <summary>The origin, and any other inserts that make up the row.</summary>
    internal Commit[] Sources => _sources ?? [Origin];

    /// <summary>Null in a type without escrow or locks.</summary>
    internal RightsAccount? Account { get; }

    /// <summary>Set in a commit that only empties deleted rows.</summary>
    internal Compactor? Sweep { get; init; }

    /// <summary>In the commit that ends a safe deletion, the new value of each table by its state.</summary>
    internal Dictionary<object, object>? EditedTables { get; init; }

    /// <summary>The replica whose escrow rights the commit uses.</summary>
    internal Guid Holder => Account?.Holder ?? Commit.Replica;
}
