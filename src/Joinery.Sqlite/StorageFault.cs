namespace Joinery.Sqlite;

/// <summary>The causes of a <see cref="StorageException"/>.</summary>
public enum StorageFault
{
    /// <summary>The system refused: a folder is missing, access is denied, or the device failed.</summary>
    Unavailable,

    /// <summary>The file or document is open already, in this process or another.</summary>
    InUse,

    /// <summary>The disk is full, or the file has reached <see cref="SqliteOptions.MaxFileSize"/>.</summary>
    Full,

    /// <summary>The file is cut or altered.</summary>
    Damaged,

    /// <summary>Joinery did not write the file.</summary>
    Foreign,

    /// <summary>A later version of Joinery wrote the file.</summary>
    NewerFormat,

    /// <summary>The file holds a record of another name.</summary>
    OtherType,

    /// <summary>A member has another type or policy in the file.</summary>
    ChangedMember,

    /// <summary>The change could not be read back from its own bytes, so it was not written.</summary>
    Unstorable,
}
