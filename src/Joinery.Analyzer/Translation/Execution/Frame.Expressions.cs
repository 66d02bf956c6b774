using System.Collections.Immutable;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Joinery.Analyzer.Translation;

internal sealed partial class Frame
{
    // Terms are walked by recursion later on, so their depth has to fit any thread's stack.
    private const int DeepestTerm = 2000;

    private Operand? accessed;

    public ITypeSymbol Resolve(ITypeSymbol? type) => scope.Types.Resolve(type ?? Translator.Compilation.ObjectType);

    /// <summary>The value without its null, which throws.</summary>
    public Value Dereference(Value value)
    {
        ThrowIf(value.IsNull() is var isNull && Knows(!isNull) ? false : isNull);
        return value.Present();
    }

    /// <summary>C#'s test for null. A default ImmutableArray is held as null, but would not pass it.</summary>
    public Term IsNull(Operand operand) => !operand.Type.IsValueType || operand.Type.IsNullable() ? operand.Value.IsNull()
        : Knows(!operand.Value.IsNull()) ? Term.False
        : throw Refuse($"The prover does not read this use of a '{operand.Type.ShortName()}' that may be default");

    private Operand Read(IOperation expression) => new(Evaluate(expression), Resolve(expression.Type));

    private Term Test(IOperation condition) => Evaluate(condition).Term();

    private Term AndAlso(Term left, Func<Term> right) => Branch(left, () => ScalarValue.Of(right()), () => ScalarValue.Of(false)).Term();

    private Term OrElse(Term left, Func<Term> right) => Branch(left, () => ScalarValue.Of(true), () => ScalarValue.Of(right())).Term();

    private Value Evaluate(IOperation expression)
    {
        var outer = current;
        current = expression;
        Step();
        var value = expression.ConstantValue.HasValue ? Constant(expression.ConstantValue.Value, Resolve(expression.Type)) : Compute(expression);
        if (value.Present() is ScalarValue { Term.Depth: > DeepestTerm } || state.Throws.Depth > DeepestTerm)
        {
            throw Refuse(Budget.TooLarge);
        }

        current = outer;
        return value;
    }

    private Value Compute(IOperation expression) => expression switch
    {
        { Type.TypeKind: TypeKind.Dynamic or TypeKind.Error or TypeKind.Pointer } => throw Refuse($"The prover does not read values of type '{expression.Type.ShortName()}'"),
        ILocalReferenceOperation local => Variable(local.Local),
        IParameterReferenceOperation parameter => Variable(parameter.Parameter),
        IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance } self => Escape(self),
        IFieldReferenceOperation field => Use(field.Field, field.Instance, []),
        IPropertyReferenceOperation property => Use(property.Property, property.Instance, property.Arguments),
        IInvocationOperation call when call.IsIntercepted() => throw new UnsupportedCodeException("The prover does not read a call that an interceptor replaces", call.Syntax.GetLocation()),
        IInvocationOperation call => Use(call.TargetMethod, call.Instance, call.Arguments),
        IObjectCreationOperation creation => Create(creation),
        IWithOperation copy => Copy(copy),
        ITupleOperation tuple => new RecordValue(
            Shapes.OfPresent(Resolve(tuple.Type)) as RecordShape ?? new(string.Empty, []), [.. tuple.Elements.Select(Evaluate)]),
        ICollectionExpressionOperation collection => Collect(collection.Elements, Resolve(collection.Type)),
        IArrayCreationOperation { Initializer: { } items, DimensionSizes.Length: 1 } array => Collect(items.ElementValues, Resolve(array.Type)),
        IArrayElementReferenceOperation { Indices: [var index] } element => ListModel.At(this, Dereference(Evaluate(element.ArrayReference)), Evaluate(index)),
        IDefaultValueOperation => Default(Resolve(expression.Type)),
        IConversionOperation conversion => Convert(conversion),
        IUnaryOperation unary => Unary(unary),
        IBinaryOperation binary => Binary(binary),
        ITupleBinaryOperation tuples => CompareTuples(tuples),
        IConditionalOperation { IsRef: false, WhenFalse: { } otherwise } conditional =>
            Branch(Test(conditional.Condition), () => Evaluate(conditional.WhenTrue), () => Evaluate(otherwise)),
        ICoalesceOperation coalesce => Coalesce(coalesce),
        IConditionalAccessOperation access => Access(access),
        IConditionalAccessInstanceOperation => accessed!.Value,
        IIsPatternOperation test => ScalarValue.Of(Match(test.Pattern, Read(test.Value))),
        IIsTypeOperation test => ScalarValue.Of(HasType(Read(test.ValueOperand), test.TypeOperand)),
        ISwitchExpressionOperation choice => Arms(choice, Read(choice.Value), 0),
        IAssignmentOperation assignment => Assignment(assignment),
        IIncrementOrDecrementOperation step => Increment(step),
        IDelegateCreationOperation creation => Delegate(creation),
        ITranslatedQueryOperation query => Evaluate(query.Operation),
        IThrowOperation => throw new PathEndedException(),
        IInterpolatedStringOperation => throw Refuse("The prover does not read code that builds strings"),
        _ => throw Refuse("The prover does not read this kind of expression"),
    };

    private Value Variable(ISymbol variable) =>
        state.Variables.TryGetValue(variable, out var value) ? value : throw Refuse($"The prover does not know the value of '{variable.Name}' here");

    // Once 'this' is a value of its own, a later assignment to its members would not reach the copy.
    private Value Escape(IInstanceReferenceOperation self)
    {
        if (!Resolve(self.Type).Is(scope.ThisType))
        {
            throw Refuse("The prover does not read code that treats a value as one of its base type");
        }

        if (self.Type!.IsReferenceType)
        {
            captured.Add(This);
        }

        return Variable(This);
    }

    private Value Coalesce(ICoalesceOperation coalesce)
    {
        var left = Read(coalesce.Value);
        return Branch(IsNull(left), () => Evaluate(coalesce.WhenNull), () => Convert(left.Present(), Resolve(coalesce.Type), isChecked: false));
    }

    private Value Access(IConditionalAccessOperation access)
    {
        var (target, outer) = (Read(access.Operation), accessed);
        accessed = target.Present();
        try
        {
            return Branch(IsNull(target), () => Null(Resolve(access.Type)), () => Evaluate(access.WhenNotNull));
        }
        finally
        {
            accessed = outer;
        }
    }

    private Value Arms(ISwitchExpressionOperation choice, Operand input, int position)
    {
        Step();
        var arm = position < choice.Arms.Length ? choice.Arms[position] : throw new PathEndedException();
        var applies = AndAlso(Match(arm.Pattern, input), () => arm.Guard is null ? true : Test(arm.Guard));
        return Branch(applies, () => Evaluate(arm.Value), () => Arms(choice, input, position + 1));
    }

    private Value Collect(ImmutableArray<IOperation> elements, ITypeSymbol type)
    {
        var shape = Shapes.OfPresent(type);
        if (shape is SetShape set)
        {
            return elements.Aggregate(SetValue.Empty(set.Element), (held, element) => element is ISpreadOperation spread
                ? SetModel.Union(this, held, Spread(spread))
                : SetModel.Add(this, held, Evaluate(element)));
        }

        if (elements.IsEmpty && shape is MapShape or TableShape or RecentShape)
        {
            return Defaults.Of(shape);
        }

        var isList = shape is ListShape || type is { TypeKind: TypeKind.Array or TypeKind.Interface } or { Name: "ReadOnlySpan" or "Span" };
        return isList && type.ItemType() is { } item && !elements.Any(element => element is ISpreadOperation)
            ? ListValue.Of([.. elements.Select(Evaluate)], Filler(item))
            : throw Refuse($"The prover does not read this way of making a '{type.ShortName()}'");
    }

    private Value Spread(ISpreadOperation spread) =>
        spread.ElementConversion.IsIdentity ? Evaluate(spread.Operand) : throw Refuse("The prover does not read a spread that converts its items");
}
