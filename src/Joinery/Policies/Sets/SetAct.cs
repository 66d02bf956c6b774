namespace Joinery.Runtime;

/// <summary>What a commit did to an element. The numbers are part of the format.</summary>
internal enum SetAct : byte
{
    Add = 1,
    Remove = 2,

    /// <summary>The set's first write keeps an element of its default. Any concurrent removal wins over that.</summary>
    KeepDefault = 3,
}
