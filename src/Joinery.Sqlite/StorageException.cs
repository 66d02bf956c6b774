using Microsoft.Data.Sqlite;

namespace Joinery.Sqlite;

/// <summary>A file cannot be opened or written. Neither it nor the replica has changed.</summary>
public sealed class StorageException : IOException
{
    private StorageException(StorageFault cause, string message, Exception? innerException = null)
        : base(message, innerException) => Cause = cause;

    /// <summary>Why not.</summary>
    public StorageFault Cause { get; }

    internal static StorageException InUse(string place, Exception? cause = null) =>
        new(StorageFault.InUse, $"{place} is open already, in this process or another. Share the open replica, or dispose of it first.", cause);

    internal static StorageException Damaged(string place, string fault, Exception? cause = null) =>
        new(StorageFault.Damaged, $"{place} is damaged. {fault} Restore a backup, or move the file aside and join from another replica.", cause);

    internal static StorageException Foreign(string place) => new(StorageFault.Foreign, $"{place} is not a Joinery file. Give the replica a file of its own.");

    internal static StorageException Newer(string place) => new(StorageFault.NewerFormat, $"{place} was written by a later version of Joinery. Update Joinery.");

    internal static StorageException Unstorable(string place, MergeRefusedException refusal) =>
        new(StorageFault.Unstorable, $"{place} does not take this change, as it could not be opened with it. {refusal.Message}", refusal);

    internal static StorageException Unavailable(string place, Exception cause) => new(StorageFault.Unavailable, $"{place} cannot be used. {cause.Message}", cause);

    internal static StorageException From(string place, SqliteException error) => error.SqliteErrorCode switch
    {
        SQLitePCL.raw.SQLITE_BUSY or SQLitePCL.raw.SQLITE_LOCKED => InUse(place, error),
        SQLitePCL.raw.SQLITE_FULL => new(StorageFault.Full, $"{place} cannot grow: the disk is full, or the file has reached its limit. Free some space and try again.", error),

        // The statements are fixed, so one that fails or clashes has met tables that Joinery did not leave so.
        SQLitePCL.raw.SQLITE_CORRUPT or SQLitePCL.raw.SQLITE_NOTADB or SQLitePCL.raw.SQLITE_ERROR or SQLitePCL.raw.SQLITE_CONSTRAINT => Damaged(place, error.Message, error),
        _ => Unavailable(place, error),
    };

    internal static StorageException From(string place, MergeRefusedException refusal) => refusal.Cause switch
    {
        MergeRefusal.NewerFormat => Newer(place),
        MergeRefusal.OtherType => new(StorageFault.OtherType, $"{place} holds another type. {refusal.Message}", refusal),
        MergeRefusal.ChangedMember => new(StorageFault.ChangedMember, $"{place} does not fit this version of its type. {refusal.Message}", refusal),
        MergeRefusal.TooEarly => Damaged(place, "Some of its changes are missing.", refusal),
        _ => Damaged(place, refusal.Message, refusal),
    };
}
