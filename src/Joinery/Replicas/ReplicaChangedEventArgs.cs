namespace Joinery;

/// <summary>A replica's value on both sides of a commit or merge.</summary>
public sealed class ReplicaChangedEventArgs<T>(T oldValue, T newValue) : EventArgs
{
    /// <summary>The value before.</summary>
    public T OldValue { get; } = oldValue;

    /// <summary>The value after.</summary>
    public T NewValue { get; } = newValue;
}
