namespace Joinery.Generator.Model;

/// <summary>What a replica's method takes over from the user's.</summary>
/// <param name="TypeParameters">With their brackets. Only a faulty operation has any.</param>
/// <param name="Obsolete">The arguments of its Obsolete attribute, if it has one.</param>
internal sealed record Signature(
    string Name,
    bool IsPublic,
    string TypeParameters,
    EquatableArray<ParameterModel> Parameters,
    string? Obsolete)
{
    public string AsyncName => Name + "Async";
}

/// <param name="Modifier">Such as "ref ". Only a faulty operation has any.</param>
/// <param name="Default">The code of its default value.</param>
internal sealed record ParameterModel(string Name, string Type, string Modifier, bool IsParams, string? Default);

/// <param name="Arguments">The shape of each parameter, by its name.</param>
internal sealed record OperationModel(Signature Signature, EquatableArray<ValuePart> Arguments, EquatableArray<LockModel> Locks);

/// <summary>Each name, followed by "Lock", is an attribute.</summary>
internal enum LockKind
{
    Exclusive,
    Shared,
    Range,
}

/// <summary>One use of a lock by an operation. Per, From and To are parameters of that operation.</summary>
internal sealed record LockModel(LockKind Kind, string Name, string? Mode, ValuePart? Per, ValuePart? From, ValuePart? To)
{
    /// <summary>Whether some call with this use and some call with the other exclude each other.</summary>
    public bool MayExclude(LockModel other) =>
        Name == other.Name && (Kind != LockKind.Shared || other.Kind != LockKind.Shared || Mode != other.Mode);
}
