namespace Joinery.AspNetCore.Transfers;

/// <summary>A folder of files that may be dropped at any time: when they have not been used for long, or to keep it within its space.</summary>
internal sealed class TransferFolder(string path, long space, TimeSpan lifetime, TimeProvider clock)
{
    // Files with any other ending are not ours to delete.
    private const string Ending = ".joinery-transfer";

    // What a file counts for beside its content, so that the space also bounds their number.
    private const int FileCost = 16 << 10;

    private readonly Lock _gate = new();

    // At least what the files take. Null until they have been counted.
    private long? _used;

    public long LengthOf(string name) => new FileInfo(PathOf(name)) is { Exists: true } file ? file.Length : 0;

    public FileStream? OpenRead(string name)
    {
        try
        {
            File.SetLastWriteTimeUtc(PathOf(name), clock.GetUtcNow().UtcDateTime);
            return new(PathOf(name), FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        }
        catch (IOException error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }

    /// <summary>Gives the file's new length.</summary>
    public long Append(string name, ReadOnlySpan<byte> bytes)
    {
        MakeRoom(bytes.Length + (LengthOf(name) == 0 ? FileCost : 0), kept: PathOf(name));
        using var file = new FileStream(PathOf(name), FileMode.Append, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        file.Write(bytes);
        File.SetLastWriteTimeUtc(file.SafeFileHandle, clock.GetUtcNow().UtcDateTime);
        return file.Length;
    }

    /// <summary>Readers see the old file or the new one, whole.</summary>
    public void Replace(string name, ReadOnlySpan<byte> bytes)
    {
        var draft = Guid.NewGuid().ToString("N");
        try
        {
            Append(draft, bytes);
            File.Move(PathOf(draft), PathOf(name), overwrite: true);
        }
        finally
        {
            Delete(draft);
        }
    }

    public void Delete(string name)
    {
        if (File.Exists(PathOf(name)))
        {
            File.Delete(PathOf(name));
        }
    }

    public void DropExpired()
    {
        lock (_gate)
        {
            Trim(long.MaxValue, null);
        }
    }

    private string PathOf(string name) => Path.Combine(path, name + Ending);

    private void MakeRoom(long size, string kept)
    {
        // The files hold the documents' content, so other accounts stay out.
        _ = OperatingSystem.IsWindows()
            ? Directory.CreateDirectory(path)
            : Directory.CreateDirectory(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        lock (_gate)
        {
            if (!(_used + size <= space))
            {
                Trim(space - size, kept);
            }

            _used += size;
        }
    }

    private void Trim(long most, string? kept)
    {
        var files = Directory.Exists(path) ? new DirectoryInfo(path).GetFiles("*" + Ending).Where(file => file.Exists).ToList() : [];
        var (used, now) = (files.Sum(file => file.Length + FileCost), clock.GetUtcNow().UtcDateTime);
        foreach (var file in files.Where(file => file.FullName != kept).OrderBy(file => file.LastWriteTimeUtc))
        {
            if (used > most || now - file.LastWriteTimeUtc >= lifetime)
            {
                used -= file.Length + FileCost;
                file.Delete();
            }
        }

        _used = used;
    }
}
