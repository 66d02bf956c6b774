// expect: proved
// Going off call excludes itself.
using Joinery;

namespace Cases.OnCallLocked;

[Replicated]
public partial record Shift([Lww] bool Primary, [Lww] bool Backup)
{
    [Invariant] public bool Covered => Primary || Backup;

    [Operation, ExclusiveLock("rota")] public Shift SetPrimary(bool on) => this with { Primary = on };

    [Operation, ExclusiveLock("rota")] public Shift SetBackup(bool on) => this with { Backup = on };
}
