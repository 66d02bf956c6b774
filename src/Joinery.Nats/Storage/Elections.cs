using System.Diagnostics;
using NATS.Client.JetStream;

namespace Joinery.Nats.Storage;

/// <summary>A stream in a cluster does not answer while it has no leader, as when another server has only just created it.</summary>
internal static class Elections
{
    private const int Unavailable = 10008;

    private static readonly TimeSpan Longest = TimeSpan.FromSeconds(20);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(250);

    /// <summary>Repeats a request that is safe to repeat, for as long as an election can take.</summary>
    public static async Task<TAnswer> OutlastAsync<TAnswer>(Func<Task<TAnswer>> request, CancellationToken token)
    {
        for (var start = Stopwatch.GetTimestamp(); ; await Task.Delay(Pause, token).ConfigureAwait(false))
        {
            try
            {
                return await request().ConfigureAwait(false);
            }
            catch (NatsJSException error) when (MayLackLeader(error) && Stopwatch.GetElapsedTime(start) < Longest)
            {
                // The next attempt may find one.
            }
        }
    }

    private static bool MayLackLeader(NatsJSException error) =>
        error is NatsJSApiNoResponseException or NatsJSPublishNoResponseException or NatsJSApiException { Error.ErrCode: Unavailable };
}
