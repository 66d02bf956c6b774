namespace Joinery.Runtime;

/// <summary>The locks that one commit turns out to need. A lock may be listed more than once.</summary>
internal sealed class NeededLocks(Commit commit)
{
    public Commit Commit { get; } = commit;

    public List<LockUse> Uses { get; } = [];

    public void Add(LockScope scope, string path, string? per, LockKind kind) => Uses.Add(new(new(scope, path, per), kind));

    public UpdateRefusedException Refusal()
    {
        var key = Uses[0].Key;
        var rule = key.Scope switch
        {
            LockScope.Value => "Unique",
            LockScope.Insert => "Escrow",
            _ => "Coordinated",
        };
        return new(rule, key.Name, $"it needs the lock {key}. Use the Async form of the call, such as UpdateAsync, which takes it.");
    }
}
