namespace Joinery;

/// <summary>A state, or bytes, cannot be taken in. Nothing has changed.</summary>
public sealed class MergeRefusedException(MergeRefusal cause, string message, Exception? innerException = null) : InvalidOperationException(message, innerException)
{
    /// <summary>Why not.</summary>
    public MergeRefusal Cause { get; } = cause;

    internal static MergeRefusedException Damaged(string fault, Exception? innerException = null) =>
        new(MergeRefusal.Damaged, $"The bytes are damaged: {fault}.", innerException);

    internal static MergeRefusedException Newer(string what, ulong code) =>
        new(MergeRefusal.NewerFormat, $"The bytes use {what} {Text.Of(code)}, which this version of Joinery does not know. Update Joinery.");

    internal static MergeRefusedException TooLarge(string what, ulong size, int limit) =>
        new(MergeRefusal.TooLarge, $"The {what} is {Text.Of(size)}, and the limit is {Text.Of(limit)}.");
}
