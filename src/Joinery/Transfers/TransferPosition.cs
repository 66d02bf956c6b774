namespace Joinery;

/// <summary>How far a receiver has come with one message. The default is that of a receiver with nothing.</summary>
/// <param name="Id">A digest of the message, so equal messages have one id, whoever sends them and whenever.</param>
/// <param name="Received">How many of its bytes have arrived.</param>
/// <param name="Length">How many it has in all.</param>
public readonly record struct TransferPosition(Guid Id, int Received, int Length)
{
    /// <summary>Whether a whole message has arrived.</summary>
    public bool IsComplete => Length > 0 && Received == Length;
}
