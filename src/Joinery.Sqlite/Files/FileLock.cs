namespace Joinery.Sqlite.Files;

/// <summary>Keeps a second Joinery out of a file, by holding one beside it.</summary>
/// <remarks>SQLite's own lock is not enough: on Unix a process loses it when any of its code closes the file, as a copy does.</remarks>
internal static class FileLock
{
    private const int WindowsSharingViolation = unchecked((int)0x80070020);
    private const int LinuxWouldBlock = 11;
    private const int BsdWouldBlock = 35;

    /// <summary>The system releases the lock when the process ends, however it ends.</summary>
    public static IDisposable Take(string path, string place)
    {
        try
        {
            var target = File.Exists(path) ? File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName : null;
            return File.OpenHandle((target ?? path) + "-lock", FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, FileOptions.DeleteOnClose);
        }
        catch (IOException error) when (error.HResult is WindowsSharingViolation or LinuxWouldBlock or BsdWouldBlock)
        {
            throw StorageException.InUse(place, error);
        }
    }
}
