namespace Joinery.Sqlite.Files;

/// <summary>One open document as bytes: a whole state, then the changes since, in numbered entries.</summary>
internal sealed class Document(DocumentFile file, string key, string place, DocumentRow row)
{
    public DocumentFile File => file;

    public string Key => key;

    /// <summary>Names the document in a message.</summary>
    public string Place => place;

    /// <summary>As of the last write that succeeded. A document that is not in the file yet has no entries.</summary>
    public DocumentRow Row { get; private set; } = row;

    public List<byte[]> ReadEntries()
    {
        var entries = file.Use(this, database =>
            database.Query("SELECT number, bytes FROM entries WHERE document = ?1 ORDER BY number", entry => (Number: entry[0] as long?, Bytes: entry[1] as byte[]), Row.Id));
        var first = Row.LastEntry - entries.Count + 1;
        return entries.Count > 0 && entries.Index().All(entry => entry.Item.Number == first + entry.Index && entry.Item.Bytes is not null)
            ? entries.ConvertAll(entry => entry.Bytes!)
            : throw StorageException.Damaged(place, "Some of its changes are missing.");
    }

    public void Append(byte[] changes) => Write(Row with { LastEntry = Row.LastEntry + 1 }, Row.LastEntry + 1, changes);

    /// <summary>Replaces the entries by the state that they add up to. It takes the last one's number, so later writes fit whether or not it succeeds.</summary>
    public void Fold(byte[] state) => Write(Row, 0, state);

    /// <summary>Replaces the document, if there is one, by a replica with this id and state.</summary>
    public void Start(Guid replica, byte[] state) => Write(Row with { Replica = replica, LastEntry = Math.Max(1, Row.LastEntry), Pending = [] }, 0, state);

    public void SetPending(byte[] pending) => Write(Row with { Pending = pending }, Row.LastEntry + 1, null);

    public void Close() => file.Close(this);

    // A write that fails in its last step may be on disk after all. Each write deletes from a number on, so it also undoes such a one.
    private void Write(DocumentRow next, long firstDropped, byte[]? entry) => file.Use(this, database =>
    {
        database.Write(() =>
        {
            database.Run("DELETE FROM entries WHERE document = ?1 AND number >= ?2", next.Id, firstDropped);
            if (entry is not null)
            {
                database.Run("INSERT INTO entries VALUES (?1, ?2, ?3)", next.Id, next.LastEntry, entry);
            }

            next.Write(database);
        });
        return Row = next;
    });
}
