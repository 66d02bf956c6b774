namespace Joinery;

/// <summary>Settles a delete that is concurrent with a write.</summary>
public enum DeleteConflict
{
    /// <summary>The write wins, and the deleted row stays.</summary>
    UpdateWins,

    /// <summary>The delete wins, and the written row goes.</summary>
    DeleteWins,
}
