using System.Diagnostics;

namespace Joinery.Prover.Solving.Processes;

/// <summary>Keeps a few children for many queries, since starting one costs as much as dozens of them.</summary>
internal sealed class SolverPool : IDisposable
{
    private static readonly int Capacity = Math.Min(Environment.ProcessorCount, 4);

    private readonly SolverLauncher launcher;
    private readonly TimeSpan idleLimit;
    private readonly Timer sweeper;
    private readonly SemaphoreSlim vacancies = new(Capacity);
    private readonly object gate = new();
    private readonly List<(SolverProcess Child, Stopwatch Unused)> idle = [];
    private readonly HashSet<SolverProcess> busy = [];
    private volatile Task preparation = Task.CompletedTask;
    private bool disposed;

    public SolverPool(SolverLauncher launcher, TimeSpan idleLimit)
    {
        this.launcher = launcher;
        this.idleLimit = idleLimit;
        sweeper = new(_ => Sweep());
    }

    /// <summary>Starts a child in the background if there is none. The first borrower waits for it, and meets any failure itself.</summary>
    public void Prepare(CancellationToken cancellation)
    {
        lock (gate)
        {
            if (!disposed && preparation.IsCompleted && idle.Count == 0 && vacancies.CurrentCount == Capacity)
            {
                // On a thread of its own, as borrowers may hold every thread of the compiler's pool.
                preparation = Task.Factory.StartNew(() => WarmUp(cancellation), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            }
        }
    }

    /// <summary>Lends a child that remembers nothing. If the work throws, the child is killed.</summary>
    public T Use<T>(Func<SolverProcess, T> work, CancellationToken cancellation)
    {
        preparation.Wait(cancellation);
        return Lend(work, cancellation);
    }

    public void Dispose()
    {
        List<SolverProcess> children;
        lock (gate)
        {
            disposed = true;
            sweeper.Dispose();
            children = [.. idle.Select(entry => entry.Child), .. busy];
            idle.Clear();
        }

        children.ForEach(child => child.Dispose());
    }

    private void WarmUp(CancellationToken cancellation)
    {
        try
        {
            Lend(child => child, cancellation);
        }
        catch (Exception)
        {
            // Whoever needs a child next tries again, and has somewhere to report this.
        }
    }

    private T Lend<T>(Func<SolverProcess, T> work, CancellationToken cancellation)
    {
        vacancies.Wait(cancellation);
        SolverProcess? child = null;
        var healthy = false;
        try
        {
            child = TakeIdle() ?? launcher.Start(cancellation);
            lock (gate)
            {
                ThrowIfDisposed();
                busy.Add(child);
            }

            var result = work(child);
            child.Reset();
            healthy = true;
            return result;
        }
        finally
        {
            if (child is not null && !TakeBack(child, healthy))
            {
                child.Dispose();
            }

            vacancies.Release();
        }
    }

    private SolverProcess? TakeIdle()
    {
        lock (gate)
        {
            ThrowIfDisposed();
            Discard(entry => !entry.Child.IsAlive);
            if (idle is not [.., var (child, _)])
            {
                return null;
            }

            idle.RemoveAt(idle.Count - 1);
            return child;
        }
    }

    private bool TakeBack(SolverProcess child, bool healthy)
    {
        lock (gate)
        {
            busy.Remove(child);
            if (!healthy || disposed)
            {
                return false;
            }

            idle.Add((child, Stopwatch.StartNew()));
            ScheduleSweep();
            return true;
        }
    }

    private void Sweep()
    {
        lock (gate)
        {
            Discard(entry => entry.Unused.Elapsed >= idleLimit);
            ScheduleSweep();
        }
    }

    private void ScheduleSweep()
    {
        if (idle is [var (_, longestUnused), ..])
        {
            sweeper.Change(Math.Max(1, (long)(idleLimit - longestUnused.Elapsed).TotalMilliseconds), Timeout.Infinite);
        }
    }

    private void Discard(Predicate<(SolverProcess Child, Stopwatch Unused)> unwanted)
    {
        foreach (var entry in idle.FindAll(unwanted))
        {
            idle.Remove(entry);
            entry.Child.Dispose();
        }
    }

    private void ThrowIfDisposed()
    {
        if (disposed)
        {
            throw new ObjectDisposedException(nameof(ProcessSolver));
        }
    }
}
