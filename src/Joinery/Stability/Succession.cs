namespace Joinery.Runtime;

/// <summary>Follows retired replicas to their heirs. A stable retirement is a gift of all rights, as all that the replica spent is known by then.</summary>
internal static class Succession
{
    /// <summary>The ids whose rights a replica may spend: none if it is retired, or else its own and those of all whom it succeeds.</summary>
    public static Guid[] Estate(RosterState roster, Guid id) => roster.IsRetired(id)
        ? []
        : [id, .. roster.Retired.Items.Select(retirement => retirement.Id).Where(retired => Holder(roster, retired) == id)];

    /// <summary>The replica in which the stable retirements from an id end. Where replicas have retired each other, the least of those.</summary>
    public static Guid Holder(RosterState roster, Guid id)
    {
        List<Guid>? passed = null;
        while (roster.FindRetirement(id) is { } retirement && roster.IsStable(retirement.Commit))
        {
            if ((passed ??= []).IndexOf(id) is >= 0 and var start)
            {
                return passed[start..].Min();
            }

            passed.Add(id);
            id = retirement.Heir;
        }

        return id;
    }

    /// <summary>The retirement at which to give a new heir to replicas that have stably retired each other, if there are such.</summary>
    public static Retirement? FindHeirless(RosterState roster)
    {
        foreach (var retirement in roster.Retired.Items)
        {
            if (roster.IsRetired(retirement.Heir) && roster.IsStable(retirement.Commit) && Holder(roster, retirement.Id) == retirement.Id)
            {
                return retirement;
            }
        }

        return null;
    }
}
