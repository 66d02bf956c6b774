using Joinery.Prover.Values;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Translation;

/// <summary>The members of other assemblies, and those that the compiler writes, that the prover has a meaning for.</summary>
internal static class BaseLibrary
{
    public static Value Call(Call call) => Meaning(call) ?? throw (ReadsSurroundings(call.Member)
        ? call.Frame.Refuse($"{call.Member.Quoted()} depends on something outside the record")
        : call.Unknown());

    private static Value? Meaning(Call call) => call.Member.ContainingType.FullName() switch
    {
        "System.Nullable" => NullableMember(call),
        "System.ArgumentException" or "System.ArgumentNullException" or "System.ArgumentOutOfRangeException" => GuardModel.Call(call),
        "System.Math" => NumberModel.Call(call),
        "System.String" => StringModel.Call(call) ?? ComparisonModel.Call(call),
        "System.Guid" when call.Name == "Empty" || call.Member is IMethodSymbol { MethodKind: MethodKind.Constructor, Parameters.IsEmpty: true } => Defaults.Of(call.ResultShape),
        "System.DateOnly" or "System.TimeOnly" or "System.TimeSpan" or "System.DateTime" or "System.DateTimeOffset" => DateModel.Call(call) ?? ComparisonModel.Call(call),
        "System.Collections.Generic.KeyValuePair" => PairMember(call),
        "System.Linq.Enumerable" or "System.Linq.ImmutableArrayExtensions" => LinqModel.Call(call),
        "System.MemoryExtensions" when call.Name == "Contains" => LinqModel.Call(call),
        "System.Array" or "System.ReadOnlySpan" or "System.Span" => CollectionModel.Call(call),
        _ when call.Frame.Translator.Source.Owns(call.Member) => ComparisonModel.Call(call),
        _ => call.Member.ContainingNamespace.FullName() switch
        {
            "Joinery" or "System.Collections.Immutable" or "System.Collections.Generic" => CollectionModel.Call(call) ?? ComparisonModel.Call(call),
            "System" => NumberModel.Call(call) ?? ComparisonModel.Call(call),
            _ => null,
        },
    };

    private static Value? NullableMember(Call call) => (call.Name, call.Values) switch
    {
        ("HasValue", [var value]) => ScalarValue.Of(!value.IsNull()),
        ("Value", [var value]) => call.Frame.Dereference(value),
        ("GetValueOrDefault", [var value]) => call.Frame.Choose(value.IsNull(), call.Frame.Default(call.ResultType), value.Present()),
        ("GetValueOrDefault", [var value, var fallback]) => call.Frame.Choose(value.IsNull(), fallback, value.Present()),
        (".ctor", [var value]) when call.Frame.IsNull(call.Arguments[0]).IsFalse => value,
        _ => ComparisonModel.Call(call),
    };

    private static Value? PairMember(Call call) => (call.Name, call.Values) switch
    {
        ("Key", [RecordValue pair]) => pair.Fields[0],
        ("Value", [RecordValue pair]) => pair.Fields[1],
        (".ctor" or "Create", [var key, var value]) => new RecordValue((RecordShape)call.ResultShape, [key, value]),
        _ => null,
    };

    private static bool ReadsSurroundings(ISymbol member) =>
        member.Name is "Now" or "UtcNow" or "Today" or "NewGuid" or "CreateVersion7" || member.ContainingType.Name is "Random" or "Environment" or "TimeProvider";
}
