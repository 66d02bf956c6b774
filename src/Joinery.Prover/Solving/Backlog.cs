using System.Runtime.ExceptionServices;

namespace Joinery.Prover.Solving;

/// <summary>Has queries answered on other threads while one thread builds more. Answers are taken in the order of asking, whichever comes first.</summary>
internal sealed class Backlog(ISolver solver, int mostWorkers, CancellationToken cancellation) : IDisposable
{
    // Writing a query out recurses once for each nested quantifier.
    private const int StackBytes = 16 << 20;

    // Also the lock, which is pulsed at each answer.
    private readonly List<Job> jobs = [];
    private int started;
    private int taken;
    private int workers;

    public void Add(Query query)
    {
        lock (jobs)
        {
            jobs.Add(new(query));
            if (workers < mostWorkers)
            {
                new Thread(Work, StackBytes) { IsBackground = true, Name = "Joinery queries" }.Start();
                workers++;
            }
        }
    }

    /// <summary>The answer to the oldest query that is not yet taken. What the solver threw is thrown here.</summary>
    public Answer Take()
    {
        lock (jobs)
        {
            var job = jobs[taken++];
            while (job.Answer is null)
            {
                job.Failure?.Throw();
                Monitor.Wait(jobs);
            }

            return job.Answer;
        }
    }

    /// <summary>Drops the queries that have not begun, and waits for the others.</summary>
    public void Dispose()
    {
        lock (jobs)
        {
            started = jobs.Count;
            while (workers > 0)
            {
                Monitor.Wait(jobs);
            }
        }
    }

    private void Work()
    {
        for (var job = Next(); job is not null; job = Next())
        {
            try
            {
                job.Answer = solver.Check(job.Query, cancellation);
            }
            catch (Exception exception)
            {
                job.Failure = ExceptionDispatchInfo.Capture(exception);
            }
        }
    }

    private Job? Next()
    {
        lock (jobs)
        {
            Monitor.PulseAll(jobs);
            if (started < jobs.Count)
            {
                return jobs[started++];
            }

            workers--;
            return null;
        }
    }

    private sealed class Job(Query query)
    {
        public Query Query => query;

        public Answer? Answer { get; set; }

        public ExceptionDispatchInfo? Failure { get; set; }
    }
}
