namespace Joinery.Sqlite;

/// <summary>How a file is opened.</summary>
public sealed record SqliteOptions
{
    internal static SqliteOptions Default { get; } = new();

    /// <summary>Stamps the commits of the file's replicas.</summary>
    public TimeProvider Clock { get; init => field = value ?? throw new ArgumentNullException(nameof(value)); } = TimeProvider.System;

    /// <summary>Makes commits faster and just as durable, but keeps the latest in a second file, whose name ends in <c>-wal</c>, until the file is closed.</summary>
    public bool UseWriteAheadLog { get; init; }

    /// <summary>The most bytes that the file may grow to. A commit that needs more fails as on a full disk.</summary>
    public long? MaxFileSize
    {
        get;
        init => field = value is null or > 0 ? value : throw new ArgumentOutOfRangeException(nameof(value), value, "A size limit is above zero.");
    }
}
