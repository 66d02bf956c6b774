using System.Buffers.Binary;

namespace Joinery.Sqlite.Files;

/// <summary>The tables of a file, and the marks in its header that say whose it is.</summary>
internal static class FileFormat
{
    public const int Version = 1;
    public const int PageSize = 4096;

    private const int ApplicationId = 0x4A4E5259; // "JNRY"
    private const int ApplicationIdAt = 68;
    private const int VersionAt = 60;

    /// <summary>Run it as one transaction: even the first settings write a header, which would be a foreign file's without the marks.</summary>
    public static string Creation { get; } = FormattableString.Invariant($"""
        PRAGMA page_size = {PageSize};
        PRAGMA auto_vacuum = FULL;
        PRAGMA application_id = {ApplicationId};
        PRAGMA user_version = {Version};
        CREATE TABLE documents (
            key BLOB PRIMARY KEY,
            id INTEGER NOT NULL,
            replica BLOB NOT NULL,
            last_entry INTEGER NOT NULL,
            pending BLOB NOT NULL,
            checksum BLOB NOT NULL) STRICT, WITHOUT ROWID;
        CREATE TABLE entries (
            document INTEGER NOT NULL,
            number INTEGER NOT NULL,
            bytes BLOB NOT NULL,
            PRIMARY KEY (document, number)) STRICT
        """);

    private static ReadOnlySpan<byte> SqliteMark => "SQLite format 3\0"u8;

    /// <summary>Refuses a file that is not ours before SQLite sees it, as SQLite finishes the journals of any file that it opens.</summary>
    public static void RequireOwnOrEmpty(string path, string place)
    {
        if (!File.Exists(path))
        {
            return;
        }

        using var file = File.OpenHandle(path, share: FileShare.ReadWrite);
        Span<byte> header = stackalloc byte[ApplicationIdAt + sizeof(int)];
        var length = RandomAccess.Read(file, header, 0);
        if (length == 0)
        {
            return;
        }

        if (length < header.Length && header[..length].CommonPrefixLength(SqliteMark) == Math.Min(length, SqliteMark.Length))
        {
            throw StorageException.Damaged(place, "It is cut short.");
        }

        if (!header.StartsWith(SqliteMark) || BinaryPrimitives.ReadInt32BigEndian(header[ApplicationIdAt..]) != ApplicationId)
        {
            throw StorageException.Foreign(place);
        }

        RequireVersion(BinaryPrimitives.ReadInt32BigEndian(header[VersionAt..]), place);
    }

    public static void RequireVersion(long version, string place)
    {
        if (version != Version)
        {
            throw version > Version ? StorageException.Newer(place) : StorageException.Damaged(place, "Its header names no format.");
        }
    }
}
