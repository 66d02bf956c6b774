namespace Joinery;

/// <summary>A state, or bytes, cannot be taken in. Nothing has changed.</summary>
public sealed class MergeRefusedException(MergeRefusal cause, string message, Exception? innerException = null) : InvalidOperationException(message, innerException)
{
    /// <summary>Why not.</summary>
    public MergeRefusal Cause { get; } = cause;

    /// <summary>Which side holds the refused commits, if the cause is <see cref="MergeRefusal.BeforeStablePoint"/>.</summary>
    public LateChanges? LateChanges { get; private init; }

    internal static MergeRefusedException Late(string type, string what, LateChanges late) => new(
        MergeRefusal.BeforeStablePoint,
        $"{(late.AreLocal ? "This" : "The other")} side holds {what} that came too late: the other replicas of this {type} have moved their stable point on without it. "
        + "That happens to a replica that is not enrolled, was retired, or was restored from a backup. It keeps all that it has. "
        + "Export its changes with State.ToJson(LateChanges.Accepted), and start it again from a current state.")
    {
        LateChanges = late,
    };

    internal static MergeRefusedException Damaged(string fault, Exception? innerException = null) =>
        new(MergeRefusal.Damaged, $"The bytes are damaged: {fault}.", innerException);

    internal static MergeRefusedException Newer(string what, ulong code) =>
        new(MergeRefusal.NewerFormat, $"The bytes use {what} {Text.Of(code)}, which this version of Joinery does not know. Update Joinery.");

    internal static MergeRefusedException TooLarge(string what, ulong size, int limit) =>
        new(MergeRefusal.TooLarge, $"The {what} is {Text.Of(size)}, and the limit is {Text.Of(limit)}.");
}
