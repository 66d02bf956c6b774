namespace Joinery;

/// <summary>How far a request to delete rows has come. Only <see cref="Waiting"/> ever changes.</summary>
public enum DeletionStatus
{
    /// <summary>The rows are still there, and take no writes and no new references.</summary>
    Waiting = 0,

    /// <summary>The rows are gone for good.</summary>
    Deleted = 1,

    /// <summary>Nothing was deleted, and the rows can be used again. <see cref="Deletion.Reason"/> says why.</summary>
    Failed = 2,

    /// <summary>The replica that asked has withdrawn the request, and the rows can be used again.</summary>
    Canceled = 3,
}
