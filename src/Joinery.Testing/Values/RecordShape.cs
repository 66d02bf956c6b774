using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Joinery.Testing;

/// <summary>The stored members and operations of a record or tuple, found by reflection.</summary>
internal sealed class RecordShape
{
    public const BindingFlags Instance = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private static readonly ConcurrentDictionary<Type, RecordShape?> Known = [];

    private RecordShape(Type type)
    {
        Type = type;
        var parameters = type.GetConstructors(Instance).SelectMany(constructor => constructor.GetParameters()).ToLookup(parameter => parameter.Name);
        var fields = Ancestry(type).Reverse().SelectMany(owner => owner.GetFields(Instance | BindingFlags.DeclaredOnly));
        Members = [.. fields.Select(field => new StoredMember(field, parameters)).Where(member => !member.Has(typeof(NotReplicatedAttribute)))];
        var methods = Ancestry(type).SelectMany(owner => owner.GetMethods(Instance | BindingFlags.DeclaredOnly));
        Operations = [.. methods.Where(method => method.IsDefined(typeof(OperationAttribute))).OrderBy(method => method.MetadataToken)];
        IsReplicated = type.IsDefined(typeof(ReplicatedAttribute)) || type.IsDefined(typeof(ReplicatedRowAttribute));
        IsLattice = type.IsDefined(typeof(LatticeAttribute));
    }

    public Type Type { get; }

    /// <summary>Whether its members merge one by one.</summary>
    public bool IsReplicated { get; }

    public bool IsLattice { get; }

    public IReadOnlyList<StoredMember> Members { get; }

    public IReadOnlyList<MethodInfo> Operations { get; }

    /// <summary>Null for any other kind of type.</summary>
    public static RecordShape? Of(Type type) => Known.GetOrAdd(type, static type => IsRecord(type) ? new(type) : null);

    public object Copy(object record) => Type.IsValueType ? RuntimeHelpers.GetObjectValue(record) : Type.GetMethod("<Clone>$", Instance)!.Invoke(record, null)!;

    private static bool IsRecord(Type type) => type.GetMethod("PrintMembers", Instance, [typeof(System.Text.StringBuilder)]) is not null
        || (type.IsValueType && type.IsAssignableTo(typeof(ITuple)))
        || type.Is(typeof(KeyValuePair<,>));

    private static IEnumerable<Type> Ancestry(Type type)
    {
        for (var owner = type; owner is not null; owner = owner.BaseType)
        {
            yield return owner;
        }
    }
}
