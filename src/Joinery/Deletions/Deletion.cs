using Joinery.Runtime;

namespace Joinery;

/// <summary>A request to delete rows together, as a replica knew it at one moment.</summary>
public sealed class Deletion
{
    private readonly DeletionRecord _record;

    internal Deletion(DeletionRecord record) => _record = record;

    /// <summary>Tells the request from all others, on every replica and after a restart.</summary>
    public Guid Id => _record.Id;

    /// <summary>The id of the replica that asked, and that decides.</summary>
    public Guid Requester => _record.Requester;

    /// <summary>The rows to delete.</summary>
    public IReadOnlyList<RowName> Rows => field ??= [.. _record.Rows.Select(static row => row.Name)];

    /// <summary>How far it has come.</summary>
    public DeletionStatus Status => _record.Outcome?.Status ?? DeletionStatus.Waiting;

    /// <summary>Why it failed, in a sentence. Null unless it has.</summary>
    public string? Reason => _record.Outcome?.Reason;

    /// <summary>The row whose reference made it fail, if one did.</summary>
    public RowName? Child => _record.Outcome?.Child;

    /// <summary>Gives the rows, the status and the reason.</summary>
    public override string ToString() => $"{Text.OfItems(Rows)}: {Status}.{(Reason is null ? "" : " " + Reason)}";
}
