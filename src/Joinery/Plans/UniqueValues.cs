using System.Collections.Immutable;

namespace Joinery.Runtime;

/// <summary>How many shown rows have each value of each unique member. It follows from a state, and is kept beside it.</summary>
internal sealed class UniqueValues(ImmutableDictionary<(string Member, string Value), int> counts, ImmutableHashSet<(string Member, string Value)> duplicates)
{
    public static UniqueValues None { get; } = new([], []);

    /// <summary>The values that several rows have, which only a version without the rule can bring about.</summary>
    public ImmutableHashSet<(string Member, string Value)> Duplicates => duplicates;

    /// <summary>The values after a commit or merge. Only a commit is refused for a duplicate.</summary>
    public UniqueValues After<TMembers>(CoordinationPlan<TMembers>? plan, TMembers? before, TMembers after, bool isCommit)
        where TMembers : struct
    {
        if (plan is not { HasUnique: true })
        {
            return this;
        }

        var builder = new Builder(counts.ToBuilder(), duplicates);
        plan.CountValues(before, after, builder);
        if (isCommit)
        {
            builder.RefuseDuplicates();
        }

        return builder.Build();
    }

    public sealed class Builder(ImmutableDictionary<(string Member, string Value), int>.Builder counts, ImmutableHashSet<(string Member, string Value)> duplicates)
    {
        private readonly List<(string Member, string Value)> _suspects = [];

        public void Replace(string member, string? old, string? now)
        {
            if (old != now)
            {
                Count(member, old, -1);
                Count(member, now, 1);
            }
        }

        // Judged last, as a commit may swap two values.
        public void RefuseDuplicates()
        {
            foreach (var (member, value) in _suspects)
            {
                if (counts.GetValueOrDefault((member, value)) > 1)
                {
                    throw new UpdateRefusedException("Unique", member, $"two rows would have the value {value}.");
                }
            }
        }

        public UniqueValues Build() => new(counts.ToImmutable(), _suspects.Count + duplicates.Count == 0 ? duplicates : [.. duplicates.Concat(_suspects).Where(value => counts.GetValueOrDefault(value) > 1)]);

        private void Count(string member, string? value, int change)
        {
            if (value is null)
            {
                return;
            }

            var count = counts[(member, value)] = counts.GetValueOrDefault((member, value)) + change;
            if (count == 0)
            {
                counts.Remove((member, value));
            }
            else if (change > 0 && count > 1)
            {
                _suspects.Add((member, value));
            }
        }
    }
}
