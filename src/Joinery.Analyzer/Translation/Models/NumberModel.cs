using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Analyzer.Translation;

/// <summary>Math, its twins on the number types such as int.Max, and the members of enums.</summary>
internal static class NumberModel
{
    public static Value? Call(Call call)
    {
        var numbers = call.Values.OfType<ScalarValue>().Where(value => value.Shape.IsInteger() || value.Shape.Kind == ScalarKind.Amount).ToArray();
        var owner = call.Member.ContainingType;
        if (numbers.Length == 0 || numbers.Length != call.Operands.Count || !(owner.Name is "Math" or "Enum" || ScalarShapes.Of(owner) is { Kind: ScalarKind.WholeNumber or ScalarKind.Amount }))
        {
            return null;
        }

        var (frame, shape) = (call.Frame, numbers[0].Shape);
        var isAmount = shape.Kind == ScalarKind.Amount;
        return (call.Name, numbers) switch
        {
            // Of two equal decimals, Max gives the first and Min the second.
            ("Max", [var a, var b]) => Value.If(b.Term <= a.Term, a, b),
            ("Min", [var a, var b]) => Value.If(b.Term <= a.Term, b, a),
            ("Clamp", [var value, var min, var max]) => Clamp(frame, value, min, max),
            ("Abs", [var value]) when isAmount => Decimals.Derived("magnitude", Arithmetic.Magnitude(value.Term), value),
            ("Abs", [var value]) => Integers.Fit(frame, Arithmetic.Magnitude(value.Term), shape, isChecked: true),
            ("Sign", [var value]) => ComparisonModel.Sign(value.Term, 0),
            ("IsNegative", [var value]) => ScalarValue.Of(IsNegative(frame, value)),
            ("IsEvenInteger" or "IsOddInteger", [var value]) when !isAmount => ScalarValue.Of(Term.Remainder(value.Term, 2).Is(call.Name == "IsOddInteger" ? 1 : 0)),
            ("Floor", [var value]) when isAmount => Decimals.Round(value, 0, "ToNegativeInfinity"),
            ("Ceiling", [var value]) when isAmount => Decimals.Round(value, 0, "ToPositiveInfinity"),
            ("Truncate", [var value]) when isAmount => Decimals.Round(value, 0, "ToZero"),
            ("Round", _) when isAmount => Round(frame, numbers),
            ("HasFlag", [var value, var flag]) when call.Receiver!.Type.Is(call.Arguments[0].Type) => ScalarValue.Of(Integers.And(value.Bounded(), flag.Bounded()).Is(flag.Term)),
            ("IsDefined", [{ Shape.Names: { } names } value]) => ScalarValue.Of(Term.Or(names.Select(named => value.Term.Is(named.Value)))),
            _ => null,
        };
    }

    /// <summary>A decimal zero can carry a minus sign, which is not modelled, so two zeros may answer differently.</summary>
    public static Term IsNegative(Frame frame, ScalarValue value) =>
        (value.Term < 0) | (value.Shape.Kind == ScalarKind.Amount ? value.Term.Is(0) & frame.Translator.DependsOnOrder(Sort.Bool, value.Term, value.Form) : false);

    private static Value Clamp(Frame frame, ScalarValue value, ScalarValue min, ScalarValue max)
    {
        frame.ThrowIf(min.Term > max.Term);
        return Value.If(value.Term < min.Term, min, Value.If(value.Term > max.Term, max, value));
    }

    private static ScalarValue Round(Frame frame, ScalarValue[] arguments)
    {
        if (arguments.Skip(1).Any(argument => !argument.Term.IsConstant))
        {
            throw frame.Refuse("The prover reads rounding only with a constant number of places and a constant mode");
        }

        var places = arguments.FirstOrDefault(argument => argument.Shape.Kind == ScalarKind.WholeNumber)?.Term.Number ?? 0;
        var mode = arguments.FirstOrDefault(argument => argument.Shape.Kind == ScalarKind.Enumeration) is { } given
            ? given.Shape.Names!.FirstOrDefault(named => named.Value == given.Term.Number).Name
            : "ToEven";
        frame.ThrowIf(places < 0 || places > 28 || mode is null);
        return Decimals.Round(arguments[0], (int)places, mode!);
    }
}
