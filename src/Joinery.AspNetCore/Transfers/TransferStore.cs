using System.Security.Cryptography;
using System.Text;
using Joinery.Http.Protocol;
using Joinery.Runtime;

namespace Joinery.AspNetCore.Transfers;

/// <summary>Large requests and replies on disk, so that they outlive a link and the process, even if the document changes meanwhile.</summary>
/// <remarks>A file is named by digests alone, one of them of its document's key. Nothing is forced to disk, as a damaged message is sent again.</remarks>
internal sealed class TransferStore(TransferFolder folder, string typeName, int maxUploadSize)
{
    private readonly Lock _uploading = new();

    public TransferFolder Folder => folder;

    public Guid KeepReply(string key, byte[] reply)
    {
        var id = Chunk.IdOf(reply);
        folder.Replace(NameOf(key, id, "down"), reply);
        return id;
    }

    /// <summary>Gives null if the reply is no longer here.</summary>
    public Chunk? ReadReply(string key, DownloadRequest request, int size)
    {
        using var file = folder.OpenRead(NameOf(key, request.Id, "down"));
        if (file is null || file.Length == 0 || request.Offset > file.Length)
        {
            return null;
        }

        var content = new byte[Math.Min(size, file.Length - request.Offset)];
        file.Position = request.Offset;
        file.ReadExactly(content);
        return new(request.Id, (int)file.Length, request.Offset, content);
    }

    /// <summary>Keeps a chunk if it is the next, and tells how many bytes of its request are here.</summary>
    public int AddToRequest(string key, Chunk chunk)
    {
        Limits.Require((ulong)chunk.Length, maxUploadSize, "number of bytes in the upload");
        var name = NameOf(key, chunk.Id, "up");
        lock (_uploading)
        {
            var received = (int)folder.LengthOf(name);
            if (received > chunk.Length)
            {
                folder.Delete(name);
                received = 0;
            }

            var known = received - chunk.Offset;
            return known >= 0 && known < chunk.Content.Length ? (int)folder.Append(name, chunk.Content.Span[known..]) : received;
        }
    }

    /// <summary>Gives null unless the request is here, whole. It stays, as its reply may be lost.</summary>
    public byte[]? ReadRequest(string key, Guid id)
    {
        var name = NameOf(key, id, "up");
        byte[] request;
        using (var file = folder.OpenRead(name))
        {
            request = new byte[file?.Length ?? 0];
            file?.ReadExactly(request);
        }

        if (Chunk.IdOf(request) == id)
        {
            return request;
        }

        folder.Delete(name);
        return null;
    }

    private string NameOf(string key, Guid id, string way) => $"{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{typeName}\0{key}")))}-{id:N}-{way}";
}
