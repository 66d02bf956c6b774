namespace Joinery.Runtime;

/// <summary>The adds and removes of one element. Each carries the element, as equal ones may differ in form.</summary>
internal sealed class SetElement<T>(Slots<(SetAct Act, T Form)> writes) : ICommitted
{
    public Slots<(SetAct Act, T Form)> Writes { get; } = writes;

    /// <summary>The element as its latest write has it, which is the same on every replica.</summary>
    public T Form => Writes.Items is [var only] ? only.Value.Form : Writes.Items.Aggregate(Slots<(SetAct Act, T Form)>.Slot.Merge).Value.Form;

    /// <summary>Whether the element is in the set, and its form in the latest live add.</summary>
    public bool IsPresent(bool removeWins, out T form)
    {
        Commit? latest = null;
        bool isAdded = false, isRemoved = false;
        form = default!;
        foreach (var write in Writes.Items)
        {
            isAdded |= write.IsLive && write.Value.Act == SetAct.Add;
            isRemoved |= write.IsLive && write.Value.Act == SetAct.Remove;
            if (write.IsLive && write.Value.Act != SetAct.Remove && (latest is null || Commit.IsAtMost(latest, write.Commit)))
            {
                (latest, form) = (write.Commit, write.Value.Form);
            }
        }

        return isRemoved ? isAdded && !removeWins : latest is not null;
    }

    public bool HasNews(Since since) => Writes.HasNews(since);

    public void AddTo(CommitSummary summary) => Writes.AddTo(summary);
}
