namespace Joinery;

/// <summary>A change would break a rule, or a policy cannot record it. Nothing has changed.</summary>
public sealed class UpdateRefusedException : InvalidOperationException
{
    /// <summary>Refuses a change of <paramref name="member"/> under <paramref name="rule"/>.</summary>
    public UpdateRefusedException(string rule, string member, string reason, Exception? innerException = null)
        : base($"The update is refused by the {rule} rule of '{member}': {reason}", innerException)
    {
        Rule = rule;
        Member = member;
    }

    /// <summary>The rule that refused: the name of an attribute, such as <c>Invariant</c> or <c>MaxWins</c>, or <c>Value</c> for a value that cannot be stored.</summary>
    public string Rule { get; }

    /// <summary>The member or invariant, such as <c>Album.Year</c>.</summary>
    public string Member { get; }
}
