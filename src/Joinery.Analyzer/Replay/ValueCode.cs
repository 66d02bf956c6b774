using Joinery.Analyzer.Translation;
using Joinery.Prover.Search;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Replay;

/// <summary>Constant values as C#, for a place that expects their type.</summary>
internal sealed class ValueCode(Script script, ShapeReader shapes)
{
    private readonly Dictionary<ITypeSymbol, Term> identities = new(SymbolEqualityComparer.Default);

    public string Of(Value value, ITypeSymbol declared)
    {
        var type = declared.WithoutNullable().WithNullableAnnotation(NullableAnnotation.NotAnnotated);
        return value switch
        {
            NullValue or OptionalValue { HasValue.IsFalse: true } => "null",
            OptionalValue optional => Of(optional.Inner, declared),
            ScalarValue { Shape.Kind: ScalarKind.Opaque } opaque when shapes.OfPresent(type) is not ScalarShape and var whole => Of(StandIn(opaque.Term, type, whole), type),
            ScalarValue scalar => ScalarCode.Of(scalar, scalar.Shape.Kind == ScalarKind.Text ? declared : type, script.Name(type)),
            RecordValue tuple when type.IsTupleType => $"({string.Join(", ", Members.Of(type, tuple.Shape).Select(part => Of(tuple.Fields[part.Field], part.Member.ValueType())))})",
            RecordValue record => Record(record, (INamedTypeSymbol)type),
            SetValue { IsSiblings: true } siblings => $"new {script.Name(type)}({Of(Spelling.ItemsOf(siblings).Single(), type.Argument(0))})",
            RecentValue recent => Pushes($"{script.Name(type)}.Empty", recent, type),
            TableValue table => Calls($"{script.Name(type)}.Empty", "Insert", table.Rows(), type.Argument(1)),
            MapValue map => Spelling.ItemsOf(map).Cast<RecordValue>().Aggregate(
                $"{script.Name(type)}.Empty", (all, pair) => $"{all}.Add({Of(pair.Fields[0], type.Argument(0))}, {Of(pair.Fields[1], type.Argument(1))})"),
            _ => $"[{string.Join(", ", Spelling.ItemsOf((CollectionValue)value).Select(item => Of(item, type.Argument(0))))}]",
        };
    }

    /// <summary>What makes the asked value of the current one, or null if they are the same. Tables and windows remember their edits, so these are made one by one.</summary>
    public string? Change(string current, Value before, Value asked, ITypeSymbol type) => (before, asked) switch
    {
        (RecordValue old, RecordValue now) when !type.IsTupleType && !type.IsNullable() && type.NullableAnnotation != NullableAnnotation.Annotated => Fields(current, old, now, type),
        (TableValue old, TableValue now) => Changed(current, Rows(current, old, now, type)),
        (_, RecentValue now) => Changed(current, Pushes(current, now, type)),
        _ when Value.Same(before, asked).IsTrue => null,
        (SetValue old, SetValue { IsSiblings: false } now) when type.NullableAnnotation != NullableAnnotation.Annotated =>
            Calls(Calls(current, "Add", Missing(now, old), type.Argument(0)), "Remove", Missing(old, now), type.Argument(0)),
        _ => Of(asked, type),
    };

    private static string? Changed(string current, string made) => made == current ? null : made;

    private static IEnumerable<Value> Missing(SetValue items, SetValue from) => Spelling.ItemsOf(items).Where(item => from.Contains(item).IsFalse);

    // Inside a set or siblings the prover knows a collection only by a small number. Any values will do that differ as the numbers do.
    private Value StandIn(Term identity, ITypeSymbol type, Shape shape) => shape switch
    {
        ListShape list when identity.IsConstant => ListValue.Of([.. Enumerable.Repeat(Defaults.Of(list.Element), (int)identity.Number)], NullValue.Instance),
        _ when (identities.TryGetValue(type, out var first) ? first : identities[type] = identity).Is(identity).IsTrue => Defaults.Of(shape),
        _ => throw new NotSupportedException($"the prover does not look into '{type.Name}' here"),
    };

    private string Calls(string target, string method, IEnumerable<Value> arguments, ITypeSymbol type) =>
        arguments.Aggregate(target, (all, argument) => $"{all}.{method}({Of(argument, type)})");

    private string Pushes(string target, RecentValue recent, ITypeSymbol type) => Calls(target, "Push", Spelling.ItemsOf(recent.Pushes), type.Argument(0));

    private string? Fields(string current, RecordValue before, RecordValue asked, ITypeSymbol type) => Changed(current, script.With(current,
    [
        .. from part in Members.Of(type, before.Shape)
           let value = Change(script.Use(current, part.Member), before.Fields[part.Field], asked.Fields[part.Field], part.Member.ValueType())
           where value is not null
           select (part.Member, value),
    ]));

    private string Rows(string current, TableValue before, TableValue asked, ITypeSymbol type)
    {
        bool Stays(RecordValue row) => (before.Has(before.KeyOf(row)) & asked.Has(before.KeyOf(row)) & !asked.WasDeleted(before.KeyOf(row))).IsTrue;
        var table = Calls(current, "Delete", before.Rows().Where(row => !Stays(row)).Select(before.KeyValue), type.Argument(0));
        foreach (var row in before.Rows().Where(Stays))
        {
            string? change = null;
            var lambda = script.Lambda(type.Argument(1), name => (change = Fields(name, row, asked.At(before.KeyOf(row)), type.Argument(1))) ?? name);
            table = change is null ? table : $"{table}.Update({Of(before.KeyValue(row), type.Argument(0))}, {lambda})";
        }

        return Calls(table, "Insert", asked.Rows().Where(row => !Stays(row)), type.Argument(1));
    }

    private string Record(RecordValue record, INamedTypeSymbol type)
    {
        List<(ISymbol Member, string Value)> values = [.. Members.Of(type, record.Shape).Select(part => (part.Member, Of(record.Fields[part.Field], part.Member.ValueType())))];
        var parameters = type.PrimaryParameters().ToList();
        var rest = values.Where(value => value.Member is IPropertySymbol { IsRequired: true } || !parameters.Exists(parameter => parameter.Name == value.Member.Name)).ToList();
        if (parameters.Count == 0 && !type.InstanceConstructors.Any(constructor => constructor.Parameters.IsEmpty && script.CanUse(constructor)))
        {
            return script.With($"(({script.Name(type)})global::System.Runtime.CompilerServices.RuntimeHelpers.GetUninitializedObject(typeof({script.Name(type)})))", values);
        }

        var arguments = parameters.Select(parameter => $"{Script.Identifier(parameter.Name)}: {values.Find(value => value.Member.Name == parameter.Name).Value ?? "default!"}");
        var locals = type.StoredMembers().Where(member => member.IsLocal() && member is IPropertySymbol { IsRequired: true }).Select(member => (member, "default!"));
        var made = $"new {script.Name(type)}({string.Join(", ", arguments)}){Script.Assignments(rest.Where(value => script.CanSet(value.Member)).Concat(locals))}";
        return script.With(made, [.. rest.Where(value => !script.CanSet(value.Member))]);
    }
}
