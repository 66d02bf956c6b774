namespace Joinery.Sqlite.Files;

/// <summary>Copies a file so that the copy is whole or missing, never partial.</summary>
internal static class Backup
{
    /// <summary>Gives the full path of the copy.</summary>
    public static string Write(Database database, string path)
    {
        path = Path.GetFullPath(path);
        var partial = $"{path}-{Guid.NewGuid():N}";
        try
        {
            try
            {
                // Made here, so that a path which cannot be written is the one that the error names.
                File.OpenHandle(partial, FileMode.CreateNew, FileAccess.Write).Dispose();
                database.Run("VACUUM INTO ?1", partial);
                File.Move(partial, path, overwrite: false);
                return path;
            }
            finally
            {
                File.Delete(partial);
            }
        }
        catch (Exception error) when (error is UnauthorizedAccessException or (IOException and not StorageException))
        {
            throw StorageException.Unavailable($"'{path}'", error);
        }
    }
}
