namespace Joinery.Runtime;

/// <summary>The number that starts each piece of a row in bytes: one of four kinds, and flags. The numbers are part of the format.</summary>
[Flags]
internal enum RowPiece
{
    /// <summary>An incarnation with all its members.</summary>
    Insert = 0,

    /// <summary>What is new in the only incarnation of a row that the receiver has.</summary>
    Update = 1,

    /// <summary>An incarnation that a later insert has seen.</summary>
    Superseded = 2,

    /// <summary>Something else about the key. The bits above <see cref="More"/> say what, and zero is its deletes.</summary>
    Other = Update | Superseded,

    /// <summary>Another piece follows.</summary>
    More = 4,

    HasMarks = 8,
    HasTouches = 16,

    /// <summary>An insert spells its key in another form. An update is of another write id's insert than the update before.</summary>
    Differs = 32,
}
