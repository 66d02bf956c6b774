using System.Buffers.Binary;

namespace Joinery.Testing;

/// <summary>What the copies in a check start from: the state, identities and local members of the user's replicas.</summary>
internal sealed class Origin
{
    private const int LongestSummary = 400;

    private readonly (Guid Id, object Value)[] _sources;

    public Origin(object[] replicas)
    {
        if (replicas.Contains(null) || replicas.Distinct(ReferenceEqualityComparer.Instance).Count() < replicas.Length)
        {
            throw new ArgumentException("Give each replica once, and no null.", nameof(replicas));
        }

        Type = ReplicaType.Of(replicas[0].GetType());
        _sources = Array.ConvertAll(replicas, Type.Adopt);
        State = replicas.Select(Type.StateOf).Aggregate(Type.Merge);
        if (Type.HasRoster(State))
        {
            throw new ArgumentException("A check does not model enrolled replicas, which commit by themselves. Start a new replica from the same value.", nameof(replicas));
        }

        HasEscrow = Type.HasEscrow(State);
        LatestTime = Type.VersionOf(State).Time;
    }

    public ReplicaType Type { get; }

    public object State { get; }

    public bool HasEscrow { get; }

    /// <summary>The latest stamp in the state.</summary>
    public long LatestTime { get; }

    public string Summary => ValueText.Of(Type.ValueOf(State)) is { Length: <= LongestSummary } text ? text : "the start";

    /// <summary>The identity of a copy: that of the user's replica at this position, if there is one.</summary>
    public Guid IdOf(int index) => index < _sources.Length ? _sources[index].Id : WriterOf(index, -1);

    /// <summary>The value whose members that are not replicated a copy starts with.</summary>
    public object LocalsOf(int index) => _sources[index < _sources.Length ? index : 0].Value;

    /// <summary>One of the ids that stamp a copy's commits. They are the same in every run, and far apart, as NewId counts on from an id.</summary>
    public static Guid WriterOf(int index, int number)
    {
        Span<byte> bytes = stackalloc byte[16];
        "Test"u8.CopyTo(bytes);
        BinaryPrimitives.WriteInt16BigEndian(bytes[4..], (short)index);
        BinaryPrimitives.WriteInt16BigEndian(bytes[6..], (short)number);
        return new(bytes, bigEndian: true);
    }

    public string Show(object state) => ValueText.Brief(Type.ValueOf(state), Type.ValueOf(State));

    public string Changes(object before, object after) =>
        ValueText.Changes(Type.ValueOf(before), Type.ValueOf(after)) is { Length: > 0 } changes ? changes : "its value stays the same";
}
