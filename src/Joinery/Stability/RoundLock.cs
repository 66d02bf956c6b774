namespace Joinery.Runtime;

/// <summary>Makes the commit that opens a round see every locked commit of the one before, even if only the coordinator has it.</summary>
internal static class RoundLock
{
    private static readonly LockKey Key = new(LockScope.Round, "round", null);

    public static LockUse Opening { get; } = new(Key, LockKind.Exclusive);

    public static LockUse Staying { get; } = new(Key, LockKind.Shared);
}
