namespace Joinery.Runtime;

/// <summary>The adds and removes of one element. An add carries the element, as equal ones may differ in form.</summary>
internal sealed class SetElement<T>(Slots<(bool IsAdd, T Form)> writes)
{
    public Slots<(bool IsAdd, T Form)> Writes { get; } = writes;

    /// <summary>Whether the element is in the set, and its form in the latest live add.</summary>
    public bool IsPresent(bool removeWins, out T form)
    {
        Commit? latest = null;
        form = default!;
        foreach (var write in Writes.Items)
        {
            if (write.IsLive && !write.Value.IsAdd && removeWins)
            {
                return false;
            }

            if (write.IsLive && write.Value.IsAdd && (latest is null || Commit.IsAtMost(latest, write.Commit)))
            {
                (latest, form) = (write.Commit, write.Value.Form);
            }
        }

        return latest is not null;
    }
}
