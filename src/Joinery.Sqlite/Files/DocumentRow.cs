using System.Buffers.Binary;
using System.Security.Cryptography;
using Microsoft.Data.Sqlite;

namespace Joinery.Sqlite.Files;

/// <summary>A row of the documents table. SQLite has no checksums, and a changed bit here would pass for a missing document or an older state.</summary>
/// <param name="Key">UTF-8, as SQLite's text ends at a null character.</param>
/// <param name="Id">Names the document's entries.</param>
/// <param name="Replica">The identity of its replica.</param>
/// <param name="LastEntry">The number of its last entry.</param>
/// <param name="Pending">What the replica has offered to a coordinator.</param>
internal sealed record DocumentRow(byte[] Key, long Id, Guid Replica, long LastEntry, byte[] Pending)
{
    public const string Select = "SELECT key, id, replica, last_entry, pending, checksum FROM documents";

    private const int IdSize = 16;
    private const int ChecksumSize = 8;

    public static DocumentRow Read(SqliteDataReader row, string place) =>
        (row[0], row[1], row[2], row[3], row[4], row[5]) is (byte[] key, long id, byte[] { Length: IdSize } replica, long last, byte[] pending, byte[] checksum)
        && new DocumentRow(key, id, new(replica, bigEndian: true), last, pending) is var read
        && read.Checksum().SequenceEqual(checksum)
            ? read
            : throw StorageException.Damaged(place, "A checksum in its list of documents does not match.");

    public void Write(Database database) =>
        database.Run("INSERT OR REPLACE INTO documents VALUES (?1, ?2, ?3, ?4, ?5, ?6)", Key, Id, Replica.ToByteArray(bigEndian: true), LastEntry, Pending, Checksum());

    private byte[] Checksum()
    {
        Span<byte> numbers = stackalloc byte[2 * sizeof(long)];
        BinaryPrimitives.WriteInt64BigEndian(numbers, Id);
        BinaryPrimitives.WriteInt64BigEndian(numbers[sizeof(long)..], LastEntry);
        return SHA256.HashData([.. Key, .. numbers, .. Replica.ToByteArray(bigEndian: true), .. Pending])[..ChecksumSize];
    }
}
