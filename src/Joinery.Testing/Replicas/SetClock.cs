namespace Joinery.Testing;

/// <summary>A clock that shows what it is set to.</summary>
internal sealed class SetClock : TimeProvider
{
    public long Ticks { get; set; }

    public override DateTimeOffset GetUtcNow() => new(Ticks, TimeSpan.Zero);
}
