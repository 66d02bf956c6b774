using System.Reflection;

namespace Joinery.Testing;

/// <summary>Draws calls on a generated replica: its operations or its Update, and gifts of its escrow rights.</summary>
internal sealed class Changes
{
    private const BindingFlags Generated = RecordShape.Instance | BindingFlags.DeclaredOnly;

    private readonly ReplicaType _type;
    private readonly Pools _pools;
    private readonly bool _hasOperations;
    private readonly (string Name, MethodInfo Method)[] _calls;
    private readonly MethodInfo[] _rights;

    public Changes(Origin origin, Pools pools)
    {
        (_type, _pools) = (origin.Type, pools);
        var methods = _type.Replica.GetMethods(Generated).OrderBy(method => method.MetadataToken).ToList();
        var operations = RecordShape.Of(_type.Value)!.Operations;
        _hasOperations = operations.Count > 0;
        _calls = _hasOperations ? [.. operations.Select(operation => Find(operation.Name, Parameters(operation)))] : [Find("Update", [typeof(Func<,>).MakeGenericType(_type.Value, _type.Value)])];
        _rights = [.. methods.Where(method => method.ReturnType == typeof(EscrowRights))];

        // The form that waits can also take the locks that a change turns out to need.
        (string, MethodInfo) Find(string name, IEnumerable<Type> parameters) => (name,
            methods.Find(method => method.Name == name + "Async" && Parameters(method).SequenceEqual(parameters.Append(typeof(CancellationToken))))
            ?? methods.First(method => method.Name == name && Parameters(method).SequenceEqual(parameters)));
    }

    public IEnumerable<string> Names => _calls.Select(call => call.Name).Distinct();

    /// <summary>Null if no value could be made.</summary>
    public DrawnCall? Draw(object replica, Choices choices)
    {
        var (name, method) = choices.AnyOf(_calls);
        var values = new RandomValues(_pools, ValueOf(replica));
        var parameters = method.GetParameters().Where(parameter => parameter.ParameterType != typeof(CancellationToken)).ToList();
        try
        {
            object?[] arguments = _hasOperations
                ? [.. parameters.Select(parameter => values.For(parameter, choices))]
                : [Edit(ValueOf(replica), new(values), choices)];
            object?[] all = parameters.Count == method.GetParameters().Length ? arguments : [.. arguments, CancellationToken.None];
            return new(name, () => _hasOperations ? $"calls {name}({string.Join(", ", arguments.Select(ValueText.Of))})" : "commits", () => method.Call(replica, all));
        }
        catch (DiscardedValueException)
        {
            return null;
        }
    }

    /// <summary>Null if the replica holds none of the rights that were drawn.</summary>
    public DrawnCall? DrawGift(object replica, Guid receiver, Choices choices)
    {
        var method = choices.AnyOf(_rights);
        try
        {
            object?[] key = [.. method.GetParameters().Select(parameter => new RandomValues(_pools, ValueOf(replica)).For(parameter, choices))];
            var rights = (EscrowRights)method.Call(replica, key)!;
            if (Enum.GetValues<EscrowDirection>().Where(way => rights.Held(way) is > 0 and < long.MaxValue).ToList() is not { Count: > 0 } ways)
            {
                return null;
            }

            var direction = choices.AnyOf(ways);
            var amount = choices.AnyOf([1, (rights.Held(direction) + 1) / 2, rights.Held(direction)]);
            var member = method.Name.Replace("get_", "", StringComparison.Ordinal) + (key is [var row] ? $"({ValueText.Of(row)})" : "");
            return new(member, () => $"{ValueText.Of(amount)} of its {member} to move {direction}", () => rights.GiveAsync(receiver, direction, amount));
        }
        catch (Exception error) when (error is KeyNotFoundException or DiscardedValueException)
        {
            return null;
        }
    }

    private static IEnumerable<Type> Parameters(MethodInfo method) => method.GetParameters().Select(parameter => parameter.ParameterType);

    private object ValueOf(object replica) => _type.ValueOf(_type.StateOf(replica));

    // A locked update runs again on a newer value, so the edit is kept as its choices and made anew.
    private object Edit(object first, RandomEdits edits, Choices choices)
    {
        var start = choices.Made.Length;
        var edited = edits.Record(first, choices);
        var made = choices.Made[start..];
        return Reflect.Function(_type.Value, value => ReferenceEquals(value, first) ? edited : edits.Record(value, new(made, null)));
    }
}
