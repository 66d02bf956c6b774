namespace Joinery;

/// <summary>Settles a delete that is concurrent with a write.</summary>
public enum DeleteConflict
{
    /// <summary>The write wins, and the deleted row stays.</summary>
    UpdateWins,

    /// <summary>The delete wins, and the written row goes.</summary>
    DeleteWins,

    /// <summary>They are never concurrent: a write shares the row's lock, and a delete takes it exclusively.</summary>
    Coordinated,
}
