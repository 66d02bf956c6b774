using Joinery.Runtime;

namespace Joinery;

/// <summary>One replica's rights to move one escrow member. A live view: each use reads the replica's current state.</summary>
public sealed class EscrowRights
{
    private readonly IRightsHolder _replica;
    private readonly EscrowAddress _address;

    internal EscrowRights(IRightsHolder replica, EscrowAddress address) => (_replica, _address) = (replica, address);

    /// <summary>How far the replica may move the member now. With no bound that way, <see cref="long.MaxValue"/>.</summary>
    /// <exception cref="KeyNotFoundException">The member's row is not there.</exception>
    public long Held(EscrowDirection direction) => _replica.Held(_address, Valid(direction));

    /// <summary>Commits a gift to the replica with this id, which can spend it once it has merged the commit.</summary>
    /// <exception cref="UpdateRefusedException">The replica holds too few, or updating the member's row needs a lock.</exception>
    public void Give(Guid replicaId, EscrowDirection direction, long amount) => _replica.Give(_address, Transfer(replicaId, direction, amount));

    /// <summary>As <see cref="Give"/>, and takes the locks that updating the member's row needs.</summary>
    public Task GiveAsync(Guid replicaId, EscrowDirection direction, long amount, CancellationToken cancellationToken = default) =>
        _replica.GiveAsync(_address, Transfer(replicaId, direction, amount), cancellationToken);

    /// <summary>Asks other replicas for rights until this one holds <paramref name="amount"/>, and tells whether it does. It keeps what it gets.</summary>
    /// <exception cref="CoordinatorUnavailableException">The rights broker was not reached in time.</exception>
    public Task<bool> RequestAsync(EscrowDirection direction, long amount, CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(amount);
        return _replica.RequestAsync(_address, Valid(direction), amount, cancellationToken);
    }

    private static EscrowDirection Valid(EscrowDirection direction) =>
        direction is EscrowDirection.Down or EscrowDirection.Up ? direction : throw new ArgumentOutOfRangeException(nameof(direction), direction, "Use Down or Up.");

    private Transfer Transfer(Guid replicaId, EscrowDirection direction, long amount)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(amount);
        return replicaId == Guid.Empty || replicaId == _replica.Id
            ? throw new ArgumentException("Rights go to another replica: pass its Id.", nameof(replicaId))
            : new(replicaId, Valid(direction), amount);
    }
}
