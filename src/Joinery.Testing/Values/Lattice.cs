using System.Collections.Concurrent;
using System.Reflection;
using Joinery.Runtime;

namespace Joinery.Testing;

/// <summary>A record with a hand-written merge, behind plain objects.</summary>
internal abstract class Lattice
{
    private static readonly ConcurrentDictionary<Type, Lattice> Known = [];

    public static Lattice Of(Type type) =>
        Known.GetOrAdd(type, static type => (Lattice)Activator.CreateInstance(typeof(Typed<,>).MakeGenericType(type, type.GetNestedType("ReplicaRules")!))!);

    public abstract object Merge(object mine, object theirs);

    /// <summary>Whether the merge laws count two values as one.</summary>
    public abstract bool AreEqual(object a, object b);

    /// <summary>Whether the merge is meant for these two.</summary>
    public abstract bool AreCompatible(object a, object b);

    /// <summary>What the record's own comparison says, if it has one.</summary>
    public abstract bool? IsAtMost(object a, object b);

    private sealed class Typed<T, TRules> : Lattice
        where TRules : ILatticeRules<T>
    {
        private readonly MethodInfo[] _assumptions = Array.FindAll(typeof(T).GetMethods(RecordShape.Instance), method => method.IsDefined(typeof(CompatibleAttribute)));
        private readonly MethodInfo? _isAtMost = typeof(T).GetMethod(nameof(IsAtMost), RecordShape.Instance, [typeof(T)]);

        public override object Merge(object mine, object theirs) => TRules.Merge((T)mine, (T)theirs)!;

        public override bool AreEqual(object a, object b) => TRules.Compare((T)a, (T)b) == 0;

        public override bool AreCompatible(object a, object b) => Array.TrueForAll(_assumptions, method => (bool)method.Call(a, b)! && (bool)method.Call(b, a)!);

        public override bool? IsAtMost(object a, object b) => _isAtMost?.Call(a, b) as bool?;
    }
}
