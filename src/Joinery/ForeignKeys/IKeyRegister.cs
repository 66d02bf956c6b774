namespace Joinery.Runtime;

/// <summary>Reads one foreign key in a row's members, whichever policy stores it.</summary>
internal interface IKeyRegister<TMembers, TParentKey>
{
    /// <summary>The parents that it names. Null names none.</summary>
    TParentKey[] Targets(TMembers members);

    bool HasSameWrites(TMembers a, TMembers b);
}
