namespace Joinery.Testing;

/// <summary>Stands between a replica and the coordinator or other nodes.</summary>
internal interface IRemote
{
    Task<Reply> CallAsync(Point call);
}
