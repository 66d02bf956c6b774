using System.Reflection;
using System.Runtime.CompilerServices;

namespace Joinery.Testing;

/// <summary>The variables that a lambda captures. One that a program sets would carry news between nodes and between runs.</summary>
internal sealed class CapturedVariables
{
    private readonly List<(object Closure, FieldInfo Field, object? Value)> _variables = [];

    public CapturedVariables(Delegate program) => Add(program, new(ReferenceEqualityComparer.Instance));

    /// <summary>The name of one that no longer has its first value.</summary>
    public string? Changed() => _variables.Find(variable => !IsSame(variable.Field, variable.Field.GetValue(variable.Closure), variable.Value)).Field?.Name;

    private static bool IsSame(FieldInfo field, object? now, object? first) => field.FieldType.IsValueType ? Equals(now, first) : ReferenceEquals(now, first);

    private void Add(object? holder, HashSet<object> seen)
    {
        var closure = holder is Delegate function ? function.Target : holder;
        if (closure is null || !closure.GetType().IsDefined(typeof(CompilerGeneratedAttribute)) || !seen.Add(closure))
        {
            return;
        }

        // The compiler caches delegates in fields whose names start with "<>".
        foreach (var field in closure.GetType().GetFields(RecordShape.Instance).Where(field => !field.Name.StartsWith("<>", StringComparison.Ordinal)))
        {
            var value = field.GetValue(closure);
            _variables.Add((closure, field, value));
            Add(value, seen);
        }
    }
}
