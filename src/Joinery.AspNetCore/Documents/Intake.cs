using Joinery.Runtime;

namespace Joinery.AspNetCore.Documents;

/// <summary>Lets clients' changes into a replica, and checks them first if the application asks for that.</summary>
internal sealed class Intake<T, TState>
    where TState : class, IReplicaState<TState>
{
    private readonly IReplica<T, TState> _replica;

    // A linked replica must take whatever other servers have acknowledged, so it cannot judge each of its merges.
    private readonly IRuleGuard<TState>? _checkAhead;

    public Intake(IReplica<T, TState> replica, bool checksRules, bool isLinked)
    {
        _replica = replica;
        if (checksRules && isLinked)
        {
            _checkAhead = (IRuleGuard<TState>)replica;
        }
        else if (checksRules)
        {
            ((IRuleGuard<TState>)replica).GuardRules();
        }
    }

    public void Apply(byte[] news)
    {
        if (news.Length > 0)
        {
            var before = _replica.State;
            _checkAhead?.RequireRules(before, before.Apply(news));
            _replica.Apply(news);
        }
    }

    public CoordinatorWrite<TState> Admit(WriteMessage request)
    {
        var before = _replica.State;
        var write = request.On(before);
        _checkAhead?.RequireRules(before, write.State);
        return write;
    }
}
