namespace Joinery.Runtime;

/// <summary>The replicated state of one key: its inserts and its deletes. The default is a key that was never inserted.</summary>
internal readonly record struct RowHistory<TRow, TMembers>(PerReplica<Incarnation<TRow, TMembers>> Incarnations, PerReplica<RowDelete> Deletes)
    where TMembers : struct, IMembers<TMembers, TRow>
{
    /// <summary>False once a compaction has emptied the key, and until it is inserted again.</summary>
    public bool HasRow => Array.Exists(Incarnations.Items, static incarnation => !incarnation.IsSuperseded);

    public bool IsAlive(DeleteConflict conflict)
    {
        foreach (ref readonly var incarnation in Incarnations.Items.AsSpan())
        {
            if (incarnation.IsAlive(conflict))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The merged members of the row's sources, and the insert of one of them.</summary>
    public (TMembers Members, Commit Origin) View(DeleteConflict conflict)
    {
        if (Incarnations.Items is [var only])
        {
            return (only.Members, only.Insert);
        }

        var sources = new Sources(conflict, IsAlive(conflict));
        (TMembers Members, Commit? Origin) view = default;
        foreach (var incarnation in Incarnations.Items)
        {
            if (sources.Include(incarnation))
            {
                view = view.Origin is null ? (incarnation.Members, incarnation.Insert) : (TMembers.Merge(view.Members, incarnation.Members), view.Origin);
            }
        }

        return view!;
    }

    public Commit[] SourceInserts(DeleteConflict conflict) =>
        [.. Incarnations.Items.Where(new Sources(conflict, IsAlive(conflict)).Include).Select(source => source.Insert)];

    public RowHistory<TRow, TMembers> Inserted(TMembers members, Commit commit)
    {
        var earlier = Incarnations.Select(0, static (old, _) => new(old.Insert, true, default, default, default));

        // Compaction must be able to tell this from a first insert. Everyone has seen the first commit, so superseding it says nothing else.
        var leavesNoTrace = Deletes.Items is [] && earlier.Items is [var only] && only.Insert.Replica == commit.Replica;
        return this with { Incarnations = (leavesNoTrace ? earlier.With(new(Commit.First, true, default, default, default)) : earlier).With(new(commit, false, members, default, default)) };
    }

    public RowHistory<TRow, TMembers> Updated(TMembers members, Commit commit, DeleteConflict conflict) =>
        ChangeSources(conflict, (members, commit), static (source, write) => source.Marked(RowMark.Updated, write.commit) with { Members = write.members });

    /// <summary>Replaces members that this commit has written already.</summary>
    public RowHistory<TRow, TMembers> Amended(TMembers members, DeleteConflict conflict) =>
        ChangeSources(conflict, members, static (source, amended) => source with { Members = amended });

    public RowHistory<TRow, TMembers> Kept(Commit commit, DeleteConflict conflict) =>
        ChangeSources(conflict, commit, static (source, by) => source.Marked(RowMark.Kept, by));

    public RowHistory<TRow, TMembers> Touched(Commit commit, DeleteConflict conflict) =>
        ChangeSources(conflict, commit, static (source, by) => source with { Touches = source.Touches.Write(true, by) });

    public RowHistory<TRow, TMembers> Deleted(Commit commit) =>
        new(Incarnations.Select(commit, static (incarnation, by) => incarnation.Deleted(by)), Deletes.With(new(commit, IsVoid: false)));

    public RowHistory<TRow, TMembers> Merge(RowHistory<TRow, TMembers> other) => new(Incarnations.Merge(other.Incarnations), Deletes.Merge(other.Deletes));

    public bool IsAtMost(RowHistory<TRow, TMembers> other) => Incarnations.IsAtMost(other.Incarnations) && Deletes.IsAtMost(other.Deletes);

    // Every commit that writes a member leaves an insert or a mark, so the members need not be read.
    public bool HasNews(Since since)
    {
        foreach (ref readonly var incarnation in Incarnations.Items.AsSpan())
        {
            if (since.Lacks(incarnation.Insert) || incarnation.Marks.HasNews(since) || incarnation.Touches.HasNews(since))
            {
                return true;
            }
        }

        foreach (var delete in Deletes.Items)
        {
            if (since.Lacks(delete.Commit))
            {
                return true;
            }
        }

        return false;
    }

    public void AddTo(CommitSummary summary)
    {
        foreach (ref readonly var incarnation in Incarnations.Items.AsSpan())
        {
            summary.Add(incarnation.Insert);
            incarnation.Marks.AddTo(summary);
            incarnation.Touches.AddTo(summary);
        }

        foreach (var delete in Deletes.Items)
        {
            summary.Add(delete.Commit);
        }
    }

    private RowHistory<TRow, TMembers> ChangeSources<TArgument>(
        DeleteConflict conflict,
        TArgument argument,
        Func<Incarnation<TRow, TMembers>, TArgument, Incarnation<TRow, TMembers>> change) => this with
        {
            Incarnations = Incarnations.Select(
                (Sources: new Sources(conflict, IsAlive(conflict)), argument, change),
                static (incarnation, edit) => edit.Sources.Include(incarnation) ? edit.change(incarnation, edit.argument) : incarnation),
        };

    /// <summary>A row is made of its alive incarnations or, if there are none, of all that are not superseded.</summary>
    private readonly record struct Sources(DeleteConflict Conflict, bool AnyAlive)
    {
        public bool Include(Incarnation<TRow, TMembers> incarnation) => AnyAlive ? incarnation.IsAlive(Conflict) : !incarnation.IsSuperseded;
    }
}
