using System.Text.RegularExpressions;
using Joinery.Analyzer.Tests.Translation;
using Joinery.Prover.Model;
using Joinery.Prover.Search;
using Joinery.Prover.Values;

namespace Joinery.Analyzer.Tests.Harness;

/// <summary>Plays a counterexample on real replicas.</summary>
internal static class RunReplay
{
    /// <summary>The rule that a finding's message is about.</summary>
    public static string RuleOf(Finding finding) => Regex.Match(finding.Message, "'([^']+)'").Groups[1].Value;

    /// <summary>Every commit is accepted without waiting for a lock, every value is as the run says, and the rule ends up broken.</summary>
    public static void AssertBreaksItsRule(LoadedModel model, Finding finding)
    {
        var (run, shape, text) = (finding.Run, model.Meaning.Shape, new ValueText(withForms: false));
        var first = RealReplica.TryStart(Asked(shape, model.Type, null, run.Initial));
        Assert.True(first is not null, "The initial value is refused: " + finding.Message);
        var replicas = run.Steps.Select(step => step.Replica).Distinct().ToDictionary(replica => replica, _ => first.Fork());
        var rights = new RightsPlan(run, value => Asked(shape, model.Type, null, value));
        void Give(RealReplica giver, int step) => rights.GiftsAfter(step).ToList().ForEach(gift => giver.Give(replicas[run.Steps[gift.To].Replica], gift.Bound, gift.Amount));
        Give(first, RightsPlan.Founder);
        replicas.Values.ToList().ForEach(replica => replica.Merge(first.State));
        var states = new List<object>();
        foreach (var step in run.Steps)
        {
            var replica = replicas[step.Replica];
            step.Merged.Select(earlier => states[earlier]).ToList().ForEach(replica.Merge);
            Assert.Equal(text.Of(step.Before), text.Of(replica.Value, shape));
            var refusal = Commit(model, replica, step);
            Assert.True(replica.Waits == 0, "The run makes two calls concurrent whose locks exclude each other: " + finding.Message);
            Assert.True(refusal is null, $"{refusal?.Message} Yet the run has that commit: {finding.Message}");
            Give(replica, states.Count);
            states.Add(replica.State);
        }

        states.ForEach(first.Merge);
        Assert.Equal(text.Of(run.Result), text.Of(first.Value, shape));
        var incompatible = states.SelectMany(mine => states.SelectMany(theirs => RealRules.BrokenBy(mine.Get("Value"), theirs.Get("Value"))));
        Assert.Contains(RuleOf(finding), RealRules.BrokenBy(first.Value).Concat(incompatible));
    }

    private static Exception Commit(LoadedModel model, RealReplica replica, RunStep step) => step.Operation is { } operation
        ? replica.TryCall(operation.Name, [.. model.ParameterTypes(operation).Select((type, i) => ValueConverter.ToObject(step.Arguments[i], operation.Parameters[i].Shape, type))])
        : replica.TryUpdate(current => Asked(model.Meaning.Shape, model.Type, current, step.Asked));

    // Tables and windows remember how they were changed, so the asked value is built from the current one.
    private static object Asked(Shape shape, Type type, object current, Value asked)
    {
        var text = new ValueText(withForms: true);
        return shape switch
        {
            RecordShape { Name.Length: > 0 } record => Record(record, type, current, (RecordValue)asked),
            TableShape table => Table(table, current ?? type.Empty(), (TableValue)asked, text),
            RecentShape recent => text.Items(((RecentValue)asked).Pushes)
                .Aggregate(current ?? type.Empty(), (held, item) => held.Call("Push", [ValueConverter.ToObject(item, recent.Element, type.GenericTypeArguments[0])])),
            _ => current is not null && text.Of(current, shape) == text.Of(asked) ? current : ValueConverter.ToObject(asked, shape, type),
        };
    }

    private static object Record(RecordShape shape, Type type, object current, RecordValue asked)
    {
        var record = Reflect.CopyOrBlank(current, type);
        foreach (var (field, value) in shape.Fields.Zip(asked.Fields))
        {
            var storage = type.Storage(field.Name);
            storage.SetValue(record, Asked(field.Shape, storage.FieldType, current is null ? null : storage.GetValue(current), value));
        }

        return record;
    }

    private static object Table(TableShape shape, object table, TableValue asked, ValueText text)
    {
        var rowType = table.GetType().GenericTypeArguments[1];
        foreach (var row in table.Items().ToList())
        {
            var key = asked.KeyOf((RecordValue)ValueConverter.ToValue(row, shape.Row));
            table = text.Holds(asked.WasDeleted(key) | !asked.Has(key))
                ? table.Call("Delete", row.Key())
                : table.Call("Update", row.Key(), Reflect.Giving(Record(shape.Row, rowType, row, asked.At(key))));
        }

        return text.Items(asked).Select(row => Record(shape.Row, rowType, null, (RecordValue)row))
            .Aggregate(table, (held, row) => (bool)held.Call("ContainsKey", row.Key()) ? held : held.Call("Insert", row));
    }
}
