using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>How a member merges, as bytes say it. The numbers are part of the format.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum StoredPolicy
{
    /// <summary>A nested record, which merges member by member.</summary>
    Nested = 0,

    /// <summary>A table. Its setting is its <see cref="DeleteConflict"/>.</summary>
    Table = 1,

    /// <summary>The key of a record that is not a row.</summary>
    PrimaryKey = 2,

    /// <summary>A foreign key. Its setting is its <see cref="DeleteConflict"/>.</summary>
    ForeignKey = 3,

    /// <summary>See <see cref="LwwAttribute"/>.</summary>
    Lww = 4,

    /// <summary>See <see cref="CoordinatedAttribute"/>.</summary>
    Coordinated = 5,

    /// <summary>See <see cref="FwwAttribute"/>.</summary>
    Fww = 6,

    /// <summary>See <see cref="MultiValueAttribute"/>.</summary>
    MultiValue = 7,

    /// <summary>See <see cref="AdditiveAttribute"/>.</summary>
    Additive = 8,

    /// <summary>An escrow member. Its settings are its bounds.</summary>
    Escrow = 9,

    /// <summary>See <see cref="MaxWinsAttribute"/>.</summary>
    MaxWins = 10,

    /// <summary>See <see cref="MinWinsAttribute"/>.</summary>
    MinWins = 11,

    /// <summary>See <see cref="EnableWinsAttribute"/>.</summary>
    EnableWins = 12,

    /// <summary>See <see cref="DisableWinsAttribute"/>.</summary>
    DisableWins = 13,

    /// <summary>See <see cref="AddWinsAttribute"/>.</summary>
    AddWins = 14,

    /// <summary>See <see cref="RemoveWinsAttribute"/>.</summary>
    RemoveWins = 15,

    /// <summary>See <see cref="GrowOnlyAttribute"/>.</summary>
    GrowOnly = 16,

    /// <summary>A window. Its setting is its size.</summary>
    Window = 17,

    /// <summary>See <see cref="LatticeAttribute"/>.</summary>
    Lattice = 18,
}
