namespace Joinery.Http;

/// <summary>The kinds of <see cref="SyncProgress"/>.</summary>
public enum SyncStage
{
    /// <summary>A chunk of a large reply has arrived.</summary>
    Downloading,

    /// <summary>A chunk of a large request has reached the server.</summary>
    Uploading,

    /// <summary>A sync has finished.</summary>
    Synced,

    /// <summary>An attempt has failed, and another follows after a pause.</summary>
    Retrying,
}
