using System.Diagnostics;
using Joinery.Nats.Storage;
using Joinery.Runtime;
using Microsoft.Extensions.Logging;

namespace Joinery.Nats.Documents;

/// <summary>Keeps the work of one attached replica running.</summary>
internal sealed class LinkedDocument<T, TState> : ILinkedDocument
    where TState : class, IReplicaState<TState>
{
    private static readonly TimeSpan Healthy = TimeSpan.FromSeconds(5);

    private readonly CancellationTokenSource _closing = new();
    private readonly SharedView _view = new();
    private readonly IReplica<T, TState> _replica;
    private readonly ChangeSignal<T, TState> _changes;
    private readonly string _key;
    private readonly ILogger _logger;
    private readonly List<Task> _work = [];

    public LinkedDocument(DocumentLog log, IReplica<T, TState> replica, NatsLinkOptions options, ILogger logger)
    {
        (_replica, _changes, _key, _logger) = (replica, new(replica), log.Key, logger);
        var publisher = new Publisher<T, TState>(log, replica, _view, _changes, options);
        if (replica is ICoordinatedReplica<TState> coordinated)
        {
            var broker = new StreamRightsBroker<T, TState>(log, replica, _view, publisher, logger);
            (coordinated.Coordinator, coordinated.RightsBroker) = (new StreamCoordinator<T, TState>(log, replica, _view, _closing.Token), broker);
            Keep("listen for requests for rights", broker.ServeAsync);
        }

        Keep("read its stream", new Follower<T, TState>(log, replica, _view, options, logger).FollowAsync);
        Keep("send its changes", publisher.PublishAsync);
        Keep("store a snapshot", publisher.SnapshotAsync);
    }

    public bool HasUnsentChanges => _view.Current is not { IsCurrent: true } now || !_replica.Version.IsAtMost(now.Stored);

    // The source is not disposed of, as the replica keeps its coordinator, which must go on seeing that it is closed.
    public async ValueTask DisposeAsync()
    {
        await _closing.CancelAsync().ConfigureAwait(false);
        await Task.WhenAll(_work).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _changes.Dispose();
    }

    private void Keep(string what, Func<CancellationToken, Task> work) => _work.Add(Task.Run(async () =>
    {
        var (token, pauses) = (_closing.Token, new Backoff());
        while (true)
        {
            var start = Stopwatch.GetTimestamp();
            try
            {
                await work(token).ConfigureAwait(false);
            }
            catch (MergeRefusedException refusal)
            {
                Log.Refused(_logger, _key, refusal);
            }
            catch (Exception error) when (!token.IsCancellationRequested)
            {
                Log.Failed(_logger, _key, what, error);
            }

            pauses = Stopwatch.GetElapsedTime(start) > Healthy ? new() : pauses;
            await pauses.WaitAsync(token).ConfigureAwait(false);
        }
    }));
}
