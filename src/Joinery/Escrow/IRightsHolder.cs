namespace Joinery.Runtime;

/// <summary>A replica as its rights see it, whatever its type.</summary>
internal interface IRightsHolder
{
    Guid Id { get; }

    long Held(EscrowAddress address, EscrowDirection direction);

    void Give(EscrowAddress address, Transfer transfer);

    Task GiveAsync(EscrowAddress address, Transfer transfer, CancellationToken cancellationToken);

    Task<bool> RequestAsync(EscrowAddress address, EscrowDirection direction, long amount, CancellationToken cancellationToken);
}
